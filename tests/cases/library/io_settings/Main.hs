import Control.Exception
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (\failure -> print (failure :: IOException)) print

bytesOf :: FilePath -> IO [Int]
bytesOf path = withBinaryFile path ReadMode (\handle -> hGetContents handle >>= \text -> length text `seq` return (map fromEnum text))

main :: IO ()
main = do
  withFile "lines" WriteMode $ \handle -> hSetNewlineMode handle (NewlineMode LF CRLF) >> hPutStr handle "a\nb\r\n\233\r"
  bytesOf "lines" >>= print
  withFile "lines" ReadMode $ \handle -> do
    hSetNewlineMode handle universalNewlineMode
    hGetLine handle >>= print
    attempt (hReady handle)
    hGetContents handle >>= print
  withFile "wide" WriteMode $ \handle -> do
    hSetEncoding handle char8
    hPutStr handle "\1089"
    mkTextEncoding "utf-8" >>= hSetEncoding handle
    hPutStr handle "\1089"
    hGetEncoding handle >>= print
    attempt (hGetEcho handle)
  bytesOf "wide" >>= print
  attempt (mkTextEncoding "no such thing")
  let long = take 9000 (cycle "long \955 line ")
  writeFile "long" (unlines [long, "", long] ++ long)
  withFile "long" ReadMode $ \handle -> do
    mapM (const (hGetLine handle)) "1234" >>= print . (== [long, "", long, long])
    attempt (hGetLine handle)
    attempt (hReady handle)
