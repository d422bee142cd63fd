module Foreign.Storable (Storable (..)) where

import Data.Int
import Data.Word
import Keen.Foreign.Ptr
import Keen.Number ((%))
import Keen.ST (stToIO)
import Keen.Scalar
import Keen.Types (Ratio (..))

class Storable a where
  sizeOf, alignment :: a -> Int
  peekElemOff :: Ptr a -> Int -> IO a
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  peekByteOff :: Ptr b -> Int -> IO a
  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  peek :: Ptr a -> IO a
  poke :: Ptr a -> a -> IO ()
  peekElemOff p i = peekByteOff p (i * sizeOf (undefined :: a))
  pokeElemOff p i x = pokeByteOff p (i * sizeOf x) x
  peekByteOff p offset = peek (p `plusPtr` offset)
  pokeByteOff p offset x = poke (p `plusPtr` offset) x
  peek p = peekElemOff p 0
  poke p x = pokeElemOff p 0 x

instance Scalar a => Storable (AsScalar a) where
  sizeOf (AsScalar x) = widthOf x
  alignment (AsScalar x) = widthOf x
  peek p = stToIO (fmap AsScalar (peekScalar (address p)))
  poke p (AsScalar x) = stToIO (pokeScalar (address p) x)

deriving via AsScalar Int instance Storable Int
deriving via AsScalar Int8 instance Storable Int8
deriving via AsScalar Int16 instance Storable Int16
deriving via AsScalar Int32 instance Storable Int32
deriving via AsScalar Int64 instance Storable Int64
deriving via AsScalar Word instance Storable Word
deriving via AsScalar Word8 instance Storable Word8
deriving via AsScalar Word16 instance Storable Word16
deriving via AsScalar Word32 instance Storable Word32
deriving via AsScalar Word64 instance Storable Word64
deriving via AsScalar Char instance Storable Char
deriving via AsScalar Float instance Storable Float
deriving via AsScalar Double instance Storable Double
deriving via AsScalar (Ptr a) instance Storable (Ptr a)
deriving via AsScalar (FunPtr a) instance Storable (FunPtr a)

instance Storable Bool where
  sizeOf _ = 4
  alignment _ = 4
  peek p = fmap (/= 0) (peek (castPtr p) :: IO Int32)
  poke p truth = poke (castPtr p) (if truth then 1 else 0 :: Int32)

instance Storable () where
  sizeOf _ = 0
  alignment _ = 1
  peek _ = return ()
  poke _ _ = return ()

instance (Storable a, Integral a) => Storable (Ratio a) where
  sizeOf _ = 2 * sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek p = (%) <$> peekElemOff (castPtr p) 0 <*> peekElemOff (castPtr p) 1
  poke p (n :% d) = pokeElemOff (castPtr p) 0 n >> pokeElemOff (castPtr p) 1 d
