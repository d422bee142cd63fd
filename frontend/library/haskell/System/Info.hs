-- | The compiler's name and version are those of the GHC whose libraries these follow, since programs test for it.
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version
import Keen.Services
import Keen.System

os, arch, compilerName :: String
os = "linux"
arch = unsafePerformIO (requestText askMachineName 0)
compilerName = "ghc"

compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [9, 0]
fullCompilerVersion = makeVersion [9, 0, 2]
