module Foreign.Concurrent (newForeignPtr, addForeignPtrFinalizer) where

import Keen.Foreign.Managed (ForeignPtr, addForeignPtrConcFinalizer, newConcForeignPtr)
import Keen.Foreign.Ptr

newForeignPtr :: Ptr a -> IO () -> IO (ForeignPtr a)
newForeignPtr = newConcForeignPtr

addForeignPtrFinalizer :: ForeignPtr a -> IO () -> IO ()
addForeignPtrFinalizer = addForeignPtrConcFinalizer
