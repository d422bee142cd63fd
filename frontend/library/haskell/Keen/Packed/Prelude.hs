-- | The Prelude without the names that a sequence or a vector has its own of, and with what such a module always needs.
module Keen.Packed.Prelude (module Exported) where

import Control.Monad as Exported (unless, void, when)
import Data.Bits as Exported
import Data.Int as Exported
import Data.Word as Exported
import Keen.Containers.NFData as Exported (NFData (..), NFData1 (..))
import Keen.Failure as Exported (errorText)
import Keen.Ix as Exported (isBelow)
import Keen.Monoid as Exported (Semigroup (..))
import Keen.ST as Exported (Thread, runThread, stToIO)
import Keen.String as Exported (IsString (..))
import Keen.System as Exported (Handle)
import Keen.Types as Exported (Int (..), NonEmpty (..), ST (..))
import Prelude as Exported
  ( Applicative (..), Bool (..), Bounded (..), Char, Double, Either (..), Enum (fromEnum, toEnum), Eq (..), FilePath
  , Float, Foldable, Fractional (..), Functor (..), IO, Integer, Integral (..), Maybe (..), Monad (..), MonadFail (..)
  , Monoid (..), Num (..), Ord (..), Ordering (..), Read (..), Show (..), String, Traversable (traverse), const, either
  , error, errorWithoutStackTrace, flip, fromIntegral, fst, id, maybe, not, otherwise, seq, shows, snd, subtract
  , uncurry, undefined, ($), ($!), (&&), (.), (<$>), (=<<), (^), (||)
  )
