-- | Evaluating a value all the way down. Arrays, containers and complex numbers bring their own instances.
module Control.DeepSeq
  ( NFData (..), NFData1 (..), NFData2 (..), deepseq, force, ($!!), (<$!!>), rwhnf, rnf1, rnf2
  )
where

import Control.Applicative (Const (..), ZipList (..))
import Data.Functor.Identity (Identity)
import Data.IORef (IORef)
import Data.Int
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Data.Ratio (Ratio, denominator, numerator)
import Data.STRef (STRef)
import Data.Void (Void)
import Data.Word
import Keen.Builtin (NonEmpty)
import Keen.Containers.NFData
import System.Exit (ExitCode (..))

infixr 0 `deepseq`, $!!
infixl 4 <$!!>

deepseq :: NFData a => a -> b -> b
deepseq x result = rnf x `seq` result

force :: NFData a => a -> a
force x = x `deepseq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = x `deepseq` f x

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \x -> return $!! f x

rwhnf :: a -> ()
rwhnf x = x `seq` ()

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

liftElements :: Foldable t => (a -> ()) -> t a -> ()
liftElements reduce = foldr (seq . reduce) ()

instance NFData Bool
instance NFData Ordering
instance NFData Char
instance NFData ()
instance NFData Int
instance NFData Int8
instance NFData Int16
instance NFData Int32
instance NFData Int64
instance NFData Integer
instance NFData Word
instance NFData Word8
instance NFData Word16
instance NFData Word32
instance NFData Word64
instance NFData Float
instance NFData Double
instance NFData All
instance NFData Any
instance NFData Void
instance NFData (a -> b)
instance NFData (Proxy a)
instance NFData (IORef a)
instance NFData (STRef s a)

instance NFData a => NFData [a] where rnf = rnfElements
instance NFData a => NFData (Maybe a) where rnf = rnfElements
instance NFData a => NFData (NonEmpty a) where rnf = rnfElements
instance NFData a => NFData (Identity a) where rnf = rnfElements
instance NFData a => NFData (Sum a) where rnf = rnfElements
instance NFData a => NFData (Product a) where rnf = rnfElements
instance NFData a => NFData (Dual a) where rnf = rnfElements
instance NFData a => NFData (First a) where rnf = rnfElements
instance NFData a => NFData (Last a) where rnf = rnfElements
instance NFData a => NFData (ZipList a) where rnf = rnfElements

instance NFData1 [] where liftRnf = liftElements
instance NFData1 Maybe where liftRnf = liftElements
instance NFData1 NonEmpty where liftRnf = liftElements
instance NFData1 Identity where liftRnf = liftElements
instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf

instance NFData2 Either where
  liftRnf2 = either

instance NFData2 (,) where
  liftRnf2 first second (a, b) = first a `seq` second b

instance NFData a => NFData (Down a) where
  rnf (Down x) = rnf x

instance NFData a => NFData (Const a b) where
  rnf (Const x) = rnf x

instance NFData a => NFData (Ratio a) where
  rnf ratio = numerator ratio `deepseq` rnf (denominator ratio)

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure code) = rnf code

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf = rnf2

instance (NFData a, NFData b) => NFData (a, b) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = a `deepseq` rnf (b, c)

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = a `deepseq` rnf (b, c, d)

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = a `deepseq` rnf (b, c, d, e)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = a `deepseq` rnf (b, c, d, e, f)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = a `deepseq` rnf (b, c, d, e, f, g)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData (a, b, c, d, e, f, g, h) where
  rnf (a, b, c, d, e, f, g, h) = a `deepseq` rnf (b, c, d, e, f, g, h)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i) =>
  NFData (a, b, c, d, e, f, g, h, i) where
  rnf (a, b, c, d, e, f, g, h, i) = a `deepseq` rnf (b, c, d, e, f, g, h, i)
