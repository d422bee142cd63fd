module GHC.IO.StdHandles (stdin, stdout, stderr, openFile, openBinaryFile) where

import System.IO
