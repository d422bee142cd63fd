module GHC.ForeignPtr
  ( ForeignPtr (..), ForeignPtrContents, FinalizerPtr, FinalizerEnvPtr, newForeignPtr_, mallocForeignPtr
  , mallocPlainForeignPtr, mallocForeignPtrBytes, mallocPlainForeignPtrBytes, mallocForeignPtrAlignedBytes
  , mallocPlainForeignPtrAlignedBytes, newConcForeignPtr, addForeignPtrFinalizer, addForeignPtrFinalizerEnv
  , addForeignPtrConcFinalizer, unsafeForeignPtrToPtr, castForeignPtr, plusForeignPtr, withForeignPtr
  , unsafeWithForeignPtr, touchForeignPtr, finalizeForeignPtr
  ) where

import Keen.Foreign.Managed
