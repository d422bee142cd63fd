-- An argument that fails on every path must still not overtake a throwIO, or a write that a handler can see,
-- even when nothing is printed in between.
import Control.Exception
import Control.Monad
import Data.IORef

data Precise = Precise deriving Show
instance Exception Precise

guarded :: Bool -> Int -> IO Int
guarded stop x = when stop (throwIO Precise) >> (return $! x + 1)

always :: Int -> IO Int
always x = throwIO Precise >> (return $! x)

inBranches :: Bool -> Int -> IO Int
inBranches stop x = if stop then ioError (userError "precise") else x `seq` return 0

inLoop :: Int -> Int -> IO Int
inLoop 0 acc = return $! acc
inLoop n acc = when (n == 2) (throwIO Precise) >> inLoop (n - 1) (acc + 1)

through :: (Int -> IO ()) -> Int -> IO Int
through check x = check 1 >> (return $! x)

written :: IORef Int -> Int -> IO Int
written cell x = writeIORef cell 1 >> (return $! x)

-- Both the action and the handler need `x`, but the handler prints first.
caught :: Int -> IO Int
caught x = (return $! x) `catch` \(ErrorCall _) -> putStr "handled, " >> (return $! x)

attempt :: IO Int -> IO ()
attempt action = try action >>= putStrLn . either describe show
  where
    describe e = case fromException e of
      Just (ErrorCall message) -> message
      Nothing -> show e

main :: IO ()
main = do
  forM_ [error "argument", 1] $ \x -> do
    mapM_ attempt [guarded True x, guarded False x, always x, inBranches True x, inLoop 1 x, inLoop 4 x]
    attempt (through (\_ -> throwIO Precise) x)
    attempt (caught x)
    cell <- newIORef 0
    attempt (written cell x)
    readIORef cell >>= print
