-- | The way between vectors and "Data.Vector.Fusion.Stream.Monadic".
module Data.Vector.Fusion.Bundle.Monadic (Bundle (..), fromStream, elements, size, sized, lift, fromList, toList) where

import Data.Kind (Type)
import Data.Vector.Fusion.Bundle.Size
import Data.Vector.Fusion.Stream.Monadic (Stream (..))
import qualified Data.Vector.Fusion.Stream.Monadic as Stream
import Data.Vector.Fusion.Util (Id (..))

data Bundle m (v :: Type -> Type) a = Bundle {sElems :: Stream m a, sSize :: Size}

fromStream :: Monad m => Stream m a -> Size -> Bundle m v a
fromStream = Bundle

elements :: Bundle m v a -> Stream m a
elements = sElems

size :: Bundle m v a -> Size
size = sSize

sized :: Bundle m v a -> Size -> Bundle m v a
sized bundle = Bundle (sElems bundle)

lift :: Monad m => Bundle Id v a -> Bundle m v a
lift (Bundle (Stream next start) known) = Bundle (Stream (return . unId . next) start) known

fromList :: Monad m => [a] -> Bundle m v a
fromList xs = Bundle (Stream.fromList xs) Unknown

toList :: Monad m => Bundle m v a -> m [a]
toList = Stream.toList . sElems
