-- Each state of a handle, with the errors of using it wrongly.
import Control.Exception
import System.Exit
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = (action >>= print) `catch` \e -> print (e :: IOException)

main :: IO ()
main = do
  attempt (readFile "missing")
  attempt (openFile "." ReadMode)
  writeFile "f" "ab\ncd\r\nx"
  h <- openFile "f" ReadMode
  attempt (openFile "f" WriteMode)
  attempt (hPutStr h "x")
  mapM_ attempt (replicate 4 (hGetLine h))
  attempt (hSeek h AbsoluteSeek (-1))
  hSeek h AbsoluteSeek 1
  rest <- hGetContents h
  attempt (hGetLine h)
  attempt (mapM ($ h) [hIsOpen, hIsClosed])
  print rest
  attempt (hIsEOF h)
  attempt (withFile "f" ReadMode hGetContents >>= evaluate . length)
  withBinaryFile "g" WriteMode (`hPutStr` "a\255b")
  attempt (readFile "g" >>= evaluate . length)
  attempt $ withFile "h" ReadWriteMode $ \both -> do
    hPutStrLn both "hello" >> hSeek both AbsoluteSeek 1 >> hGetChar both >> hPutChar both 'X'
    hSeek both SeekFromEnd (-6) >> hGetLine both
  attempt getLine
  attempt (exitWith (ExitFailure 0) :: IO ())
