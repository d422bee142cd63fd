-- Uses handles, or looks at its own memory, in the way that its argument names.
import Control.Monad
import System.Environment
import System.IO

-- | Reads the start of a file, and leaves the rest unread.
glance :: Handle -> IO ()
glance handle = hGetContents handle >>= \text -> when (take 2 text /= "--") (fail "misread")

main :: IO ()
main = do
  [way] <- getArgs
  case way of
    "abandon" -> replicateM_ 3000 (openFile "Main.hs" ReadMode >>= glance)
    "close" -> replicateM_ 20000 (withFile "Main.hs" ReadMode glance)
    "close-output" -> putStr "all" >> hClose stdout >> getLine >>= hPutStr stderr
    "maps" -> readFile "/proc/self/maps" >>= putStr
