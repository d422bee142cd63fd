module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

import Keen.Alternative
import Keen.Ix
import Keen.Types

data KProxy t = KProxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x

deriving instance Show (Proxy a)
deriving instance Read (Proxy a)
deriving instance Bounded (Proxy a)
deriving instance Enum (Proxy a)

instance Eq (Proxy a) where
  _ == _ = True

instance Ord (Proxy a) where
  compare _ _ = EQ

instance Ix (Proxy a) where
  range _ = [Proxy]
  index _ _ = 0
  inRange _ _ = True

instance Semigroup (Proxy a) where
  _ <> _ = Proxy

instance Monoid (Proxy a) where
  mempty = Proxy

instance Functor Proxy where
  fmap _ _ = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance MonadPlus Proxy

instance Foldable Proxy where
  foldMap _ _ = mempty

instance Traversable Proxy where
  traverse _ _ = pure Proxy
