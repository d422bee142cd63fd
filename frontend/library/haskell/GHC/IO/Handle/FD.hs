module GHC.IO.Handle.FD (stdin, stdout, stderr, openFile, openBinaryFile, withFile, withBinaryFile) where

import System.IO
