import GHC.IO.Encoding
import System.IO
import System.IO.Error

main = do
  setLocaleEncoding utf8
  putStrLn "caf\233"
  setLocaleEncoding latin1
  writeFile "text" "caf\233"
  withFile "text" ReadMode hFileSize >>= print
  withBinaryFile "text" ReadMode hGetEncoding >>= print
  readFile "text" >>= print
  getLocaleEncoding >>= print
  withFile "text" WriteMode $ \file -> do
    hSetBuffering file NoBuffering
    hPutStr file "\955" `catchIOError` (putStrLn . ioeGetLocation)
