module Foreign.Marshal.Utils where

import Data.Word
import Foreign.Marshal.Alloc
import Foreign.Storable
import Keen.Bytes (effect)
import Keen.Foreign.Ptr
import Keen.Routines.Memory
import Keen.ST (stToIO)
import Keen.Types (Int (..))

new :: Storable a => a -> IO (Ptr a)
new x = malloc >>= \p -> p <$ poke p x

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with x use = alloca (\p -> poke p x >> use p)

fromBool :: Num a => Bool -> a
fromBool truth = if truth then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool n = n /= 0

maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeNew = maybe (return nullPtr)

maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith = maybe ($ nullPtr)

maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek fetch p = if p == nullPtr then return Nothing else Just <$> fetch p

withMany :: (a -> (b -> res) -> res) -> [a] -> ([b] -> res) -> res
withMany _ [] use = use []
withMany withOne (x : xs) use = withOne x (\y -> withMany withOne xs (use . (y :)))

copyBytes, moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
copyBytes = moveBytes
moveBytes (Ptr target) (Ptr source) (I# count) = stToIO (effect (memmove# target source count))

fillBytes :: Ptr a -> Word8 -> Int -> IO ()
fillBytes (Ptr target) byte (I# count) = case fromIntegral byte of I# value -> stToIO (effect (memset# target value count))
