-- Talks to a terminal in the way that its argument names. Each way prints `?` once it is ready for input.
import Data.Char (toUpper)
import System.Environment
import System.IO

main :: IO ()
main = do
  [way] <- getArgs
  let prompt = putStr "?" >> hFlush stdout
  case way of
    "interact" -> do
      mapM_ (`hSetBuffering` NoBuffering) [stdin, stdout]
      prompt
      interact (map toUpper . takeWhile (/= '.'))
    "password" -> do
      hSetEcho stdin False
      prompt
      secret <- getLine
      echo <- hGetEcho stdin
      print (length secret, echo)
    "ready" -> do
      before <- hReady stdin
      prompt
      after <- hWaitForInput stdin (-1)
      print (before, after)
    "wait" -> hSetEcho stdin False >> hSetBuffering stdin NoBuffering >> prompt >> putStr "kept" >> getChar >>= print
