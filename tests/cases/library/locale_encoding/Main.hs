import GHC.IO.Encoding
import System.IO

main = do
  setLocaleEncoding utf8
  putStrLn "caf\233"
  setLocaleEncoding latin1
  writeFile "text" "caf\233"
  withFile "text" ReadMode hFileSize >>= print
  withBinaryFile "text" ReadMode hGetEncoding >>= print
  readFile "text" >>= print
  getLocaleEncoding >>= print
