module GHC.IO.Handle.Text (hWaitForInput, hGetChar, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn) where

import System.IO
