-- A loop that never returns is not ⊥ if it prints or throws on the way, so it is not strict in everything.
import Control.Exception
import Control.Monad
import Data.IORef

data Enough = Enough deriving Show
instance Exception Enough

tick :: IORef Int -> IO ()
tick count = do
  n <- readIORef count
  when (n == 3) (throwIO Enough)
  putStr (show n ++ " ")
  writeIORef count (n + 1)

ignoring :: IORef Int -> Int -> IO a
ignoring count x = tick count >> ignoring count x

accumulating :: IORef Int -> Int -> IO Int
accumulating count acc = tick count >> accumulating count (acc + 1) >> (return $! acc)

thenUsing :: IORef Int -> Int -> IO ()
thenUsing count x = forever (tick count) >> print x

overCycle :: IORef Int -> [Int] -> IO ()
overCycle count xs = mapM_ (const (tick count)) (cycle "ab") >> print (sum xs)

-- The same for a pure producer, whose consumer stops.
naturals :: Int -> Int -> [Int]
naturals n unused = n : naturals (n + 1) (unused + 1)

attempt :: String -> (IORef Int -> IO a) -> IO ()
attempt name loop = do
  count <- newIORef 0
  putStr (name ++ ": ")
  void (loop count) `catch` \Enough -> putStrLn "stopped"

main :: IO ()
main = do
  attempt "ignoring" (\count -> ignoring count (error "ignored") :: IO ())
  attempt "accumulating" (\count -> accumulating count (error "accumulated"))
  attempt "then using" (\count -> thenUsing count (length [1 ..]))
  attempt "over a cycle" (\count -> overCycle count undefined)
  attempt "after the loop" (\count -> (ignoring count 0 :: IO ()) >> error "unreached")
  print (take 3 (naturals 1 undefined))
