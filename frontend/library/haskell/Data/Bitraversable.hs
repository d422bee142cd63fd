module Data.Bitraversable where

import Control.Applicative
import Data.Bifoldable
import Data.Bifunctor
import Data.Functor.Identity
import Keen.Accumulating

class (Bifunctor t, Bifoldable t) => Bitraversable t where
  bitraverse :: Applicative f => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)
  bitraverse f g = bisequence . bimap f g

instance Bitraversable Either where bitraverse f g = either (fmap Left . f) (fmap Right . g)
instance Bitraversable Const where bitraverse f _ (Const a) = Const <$> f a
instance Bitraversable (,) where bitraverse f g ~(a, b) = liftA2 (,) (f a) (g b)
instance Bitraversable ((,,) x) where bitraverse f g ~(x, a, b) = liftA2 (x,,) (f a) (g b)
instance Bitraversable ((,,,) x y) where bitraverse f g ~(x, y, a, b) = liftA2 (x,y,,) (f a) (g b)
instance Bitraversable ((,,,,) x y z) where bitraverse f g ~(x, y, z, a, b) = liftA2 (x,y,z,,) (f a) (g b)
instance Bitraversable ((,,,,,) w x y z) where bitraverse f g ~(w, x, y, z, a, b) = liftA2 (w,x,y,z,,) (f a) (g b)
instance Bitraversable ((,,,,,,) v w x y z) where
  bitraverse f g ~(v, w, x, y, z, a, b) = liftA2 (v,w,x,y,z,,) (f a) (g b)

bimapM :: (Bitraversable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)
bimapM = bitraverse

bifor, biforM :: (Bitraversable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f (t c d)
bifor both f g = bitraverse f g both
biforM = bifor

bisequence, bisequenceA :: (Bitraversable t, Applicative f) => t (f a) (f b) -> f (t a b)
bisequence = bitraverse id id
bisequenceA = bisequence

bimapDefault :: Bitraversable t => (a -> b) -> (c -> d) -> t a c -> t b d
bimapDefault f g = runIdentity . bitraverse (Identity . f) (Identity . g)

bifoldMapDefault :: (Bitraversable t, Monoid m) => (a -> m) -> (b -> m) -> t a b -> m
bifoldMapDefault f g = getConst . bitraverse (Const . f) (Const . g)

bimapAccumL, bimapAccumR :: Bitraversable t => (s -> a -> (s, c)) -> (s -> b -> (s, d)) -> s -> t a b -> (s, t c d)
bimapAccumL f g start both = runRightwards (bitraverse (rightwards f) (rightwards g) both) start
bimapAccumR f g start both = runRightwards (turned (bitraverse (Leftwards . rightwards f) (Leftwards . rightwards g) both)) start
