module Foreign.Marshal.Array
  ( mallocArray, mallocArray0, allocaArray, allocaArray0, reallocArray, reallocArray0, callocArray, callocArray0
  , peekArray, peekArray0, pokeArray, pokeArray0, newArray, newArray0, withArray, withArray0, withArrayLen
  , withArrayLen0, copyArray, moveArray, lengthArray0, advancePtr
  ) where

import Foreign.Marshal.Alloc
import Foreign.Marshal.Utils
import Foreign.Storable
import Keen.Foreign.Ptr

-- | The size of so many of what the pointer is for.
bytesFor :: forall a. Storable a => Ptr a -> Int -> Int
bytesFor _ count = count * sizeOf (undefined :: a)

mallocArray, mallocArray0, callocArray, callocArray0 :: forall a. Storable a => Int -> IO (Ptr a)
mallocArray count = mallocBytes (bytesFor (nullPtr :: Ptr a) count)
mallocArray0 count = mallocArray (count + 1)
callocArray count = callocBytes (bytesFor (nullPtr :: Ptr a) count)
callocArray0 count = callocArray (count + 1)

allocaArray, allocaArray0 :: forall a b. Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray count use = allocaBytesAligned (bytesFor (nullPtr :: Ptr a) count) (alignment (undefined :: a)) use
allocaArray0 count use = allocaArray (count + 1) use

reallocArray, reallocArray0 :: Storable a => Ptr a -> Int -> IO (Ptr a)
reallocArray p count = reallocBytes p (bytesFor p count)
reallocArray0 p count = reallocArray p (count + 1)

peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray count p = go (count - 1) []
  where go i done = if i < 0 then return done else peekElemOff p i >>= \x -> go (i - 1) (x : done)

peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
peekArray0 marker p = lengthArray0 marker p >>= \count -> peekArray count p

-- | Gives how many there were.
pokeCounting :: Storable a => Ptr a -> [a] -> IO Int
pokeCounting p = go 0
  where
    go !i [] = return i
    go i (x : xs) = pokeElemOff p i x >> go (i + 1) xs

pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray p xs = () <$ pokeCounting p xs

pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()
pokeArray0 marker p xs = pokeCounting p xs >>= \count -> pokeElemOff p count marker

newArray :: Storable a => [a] -> IO (Ptr a)
newArray xs = mallocArray (length xs) >>= \p -> p <$ pokeArray p xs

newArray0 :: Storable a => a -> [a] -> IO (Ptr a)
newArray0 marker xs = mallocArray0 (length xs) >>= \p -> p <$ pokeArray0 marker p xs

withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray xs use = withArrayLen xs (const use)

withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArray0 marker xs use = withArrayLen0 marker xs (const use)

withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen xs use = let count = length xs in allocaArray count (\p -> pokeArray p xs >> use count p)

withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 marker xs use = let count = length xs in allocaArray0 count (\p -> pokeArray0 marker p xs >> use count p)

copyArray, moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
copyArray = moveArray
moveArray target source count = moveBytes target source (bytesFor target count)

lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int
lengthArray0 marker p = go 0
  where go !i = peekElemOff p i >>= \x -> if x == marker then return i else go (i + 1)

advancePtr :: Storable a => Ptr a -> Int -> Ptr a
advancePtr p count = p `plusPtr` bytesFor p count
