module Data.Vector.Fusion.Bundle (Step (..), Bundle, MBundle, size, sized, lift, fromList, toList) where

import Data.List (unfoldr)
import Data.Vector.Fusion.Bundle.Monadic (lift, size, sized)
import qualified Data.Vector.Fusion.Bundle.Monadic as Monadic
import Data.Vector.Fusion.Stream.Monadic (Step (..), Stream (..))
import Data.Vector.Fusion.Util (Id (..))

type Bundle = Monadic.Bundle Id
type MBundle = Monadic.Bundle

fromList :: [a] -> Bundle v a
fromList = Monadic.fromList

toList :: Bundle v a -> [a]
toList (Monadic.Bundle (Stream next start) _) = unfoldr step start
  where step s = case unId (next s) of { Yield x later -> Just (x, later); Skip later -> step later; Done -> Nothing }
