module Foreign.ForeignPtr.Unsafe (unsafeForeignPtrToPtr) where

import Keen.Foreign.Managed
