-- An argument that is needed on every path that returns must still not overtake a print, a throwIO or a write that a
-- handler can see, nor leave the scope of a catch. Each function counts down first, so that it is not inlined.
import Control.Exception
import Control.Monad
import Data.IORef
import System.Environment (getArgs)

data Precise = Precise deriving Show
instance Exception Precise

printed, guarded, always, inBranches, inLoop, caught, caughtTwice :: Int -> Int -> IO Int
printed n x = if n > 0 then printed (n - 1) x else putStr "printed, " >> (return $! x + 1)
guarded n x = if n > 0 then guarded (n - 1) x else when (n == 0) (throwIO Precise) >> (return $! x + 1)
always n x = if n > 0 then always (n - 1) x else throwIO Precise >> (return $! x)
inBranches n x
  | n > 0 = inBranches (n - 1) x
  | n == 0 = ioError (userError "precise")
  | otherwise = x `seq` return 0
inLoop n acc = if n <= 0 then return $! acc else when (n == 2) (throwIO Precise) >> inLoop (n - 1) (acc + 1)
caught n x = if n > 0 then caught (n - 1) x else (return x >>= \y -> return $! y + 1) `catch` \DivideByZero -> return 0
caughtTwice n x
  | n > 0 = caughtTwice (n - 1) x
  | otherwise = (return $! x) `catch` \DivideByZero -> putStr "handled, " >> (return $! x)

through :: (Int -> IO ()) -> Int -> Int -> IO Int
through check n x = if n > 0 then through check (n - 1) x else check n >> (return $! x)

written :: IORef Int -> Int -> Int -> IO Int
written cell n x = if n > 0 then written cell (n - 1) x else writeIORef cell 1 >> (return $! x)

attempt :: (() -> IO Int) -> IO ()
attempt action = (return () >>= action >>= print) `catch` \e -> print (e :: SomeException)

main :: IO ()
main = do
  zero <- fmap length getArgs
  forM_ [(n, d) | n <- [zero - 1, zero + 3], d <- [zero, 1]] $ \(n, d) -> do
    attempt $ \_ -> printed n (1 `div` d)
    attempt $ \_ -> guarded n (2 `div` d)
    attempt $ \_ -> always n (3 `div` d)
    attempt $ \_ -> inBranches n (4 `div` d)
    attempt $ \_ -> inLoop n (5 `div` d)
    attempt $ \_ -> caught n (6 `div` d)
    attempt $ \_ -> caughtTwice n (7 `div` d)
    attempt $ \_ -> through (\k -> when (k == 0) (throwIO Precise)) n (8 `div` d)
    cell <- newIORef 0
    attempt $ \_ -> written cell n (9 `div` d)
    readIORef cell >>= print
