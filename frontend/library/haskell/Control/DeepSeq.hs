-- | Evaluating a value all the way down. Arrays, containers and complex numbers bring their own instances.
module Control.DeepSeq
  ( NFData (..), NFData1 (..), NFData2 (..), deepseq, force, ($!!), (<$!!>), rwhnf, rnf1, rnf2
  )
where

import Control.Applicative (Const (..), ZipList (..))
import Control.Exception (MaskingState)
import Data.Functor.Identity (Identity)
import Data.IORef (IORef)
import Data.Int
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Data.Ratio (Ratio, denominator, numerator)
import Data.STRef (STRef)
import Data.Typeable (TyCon, TypeRep)
import Data.Void (Void)
import Data.Word
import Keen.Builtin (NonEmpty)
import Keen.Containers.NFData
import Numeric.Natural (Natural)
import System.Exit (ExitCode (..))

infixr 0 $!!
infixl 4 <$!!>

deepseq :: NFData a => a -> b -> b
deepseq x result = rnf x `seq` result

force :: NFData a => a -> a
force x = x `deepseq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = rnf x `seq` f x

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \x -> return $!! f x

rwhnf :: a -> ()
rwhnf x = x `seq` ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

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
instance NFData Natural
instance NFData MaskingState
instance NFData TyCon
instance NFData TypeRep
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
instance NFData1 Sum where liftRnf = liftElements
instance NFData1 Product where liftRnf = liftElements
instance NFData1 Dual where liftRnf = liftElements
instance NFData1 First where liftRnf = liftElements
instance NFData1 Last where liftRnf = liftElements
instance NFData1 Down where liftRnf = liftElements
instance NFData1 ZipList where liftRnf = liftElements
instance NFData1 Proxy where liftRnf = liftElements
instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData1 (STRef s) where liftRnf _ = rwhnf
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf

instance NFData1 Ratio where
  liftRnf reduce ratio = reduce (numerator ratio) `seq` reduce (denominator ratio)

instance NFData2 Const where
  liftRnf2 reduce _ = reduce . getConst

instance NFData2 STRef where
  liftRnf2 _ _ = rwhnf

instance NFData2 Either where
  liftRnf2 = either

instance NFData2 (,) where
  liftRnf2 first second (a, b) = first a `seq` second b

instance NFData a => NFData (Down a) where
  rnf (Down x) = rnf x

instance NFData a => NFData (Const a b) where
  rnf (Const x) = rnf x

instance NFData a => NFData (Ratio a) where
  rnf = rnf1

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure code) = rnf code

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf = rnf2

instance (NFData a, NFData b) => NFData (a, b) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf = rnf2

instance (NFData a, NFData b) => NFData1 ((,,) a b) where
  liftRnf = liftRnf2 rnf

instance NFData a => NFData2 ((,,) a) where
  liftRnf2 first second (a, b, c) = rnf a `seq` first b `seq` second c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 first second (a, b, c, d) = rnf (a, b) `seq` first c `seq` second d

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 first second (a, b, c, d, e) = rnf (a, b, c) `seq` first d `seq` second e

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 first second (a, b, c, d, e, f) = rnf (a, b, c, d) `seq` first e `seq` second f

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData1 ((,,,,,,) a b c d e f) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 first second (a, b, c, d, e, f, g) = rnf (a, b, c, d, e) `seq` first f `seq` second g

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) => NFData (a, b, c, d, e, f,
    g, h) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData1 ((,,,,,,,) a b c d e f g)
    where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 first second (a, b, c, d, e, f, g, h) = rnf (a, b, c, d, e, f) `seq` first g `seq` second h

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i) => NFData (a, b, c,
    d, e, f, g, h, i) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) => NFData1 ((,,,,,,,,) a b c d
    e f g h) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData2 ((,,,,,,,,) a b c d e f g)
    where
  liftRnf2 first second (a, b, c, d, e, f, g, h, i) = rnf (a, b, c, d, e, f, g) `seq` first h `seq` second i
