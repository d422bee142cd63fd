-- Names from libraries later than GHC 9.0's, which therefore cannot confirm this output. The program's own names win.
import Control.Monad.Except
import Control.Monad.Writer.CPS
import Data.Array.ST
import Data.Array.Unboxed
import Data.Bits
import qualified Data.Foldable1 as Foldable1
import Data.Function
import Data.Functor
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List hiding ((!?))
import qualified Data.List as List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import Data.Ord
import Data.Traversable
import Data.Tree
import Numeric

data List a = Nil | Cons a (List a) deriving Show

clamp :: Int -> Int
clamp = min 9

main = do
  print (clamp 12, Data.Ord.clamp (1, 5) 12, Cons 1 Nil :: List Int, unzip [(1, 'a')], Data.Functor.unzip (Just (1, 'a')))
  print (unsnoc "abc", map ("ab" List.!?) [-1, 1, 2], inits1 "ab", map (compareLength [1 ..]) [-1, 3], compareLength "ab" 2)
  print (applyWhen True succ 1, 5 .^. 1 .<<. 2 :: Int, showBin 10 "", readBin "1012" :: [(Int, String)], liftA2 (+) [1] [2])
  print (mapAccumM (\s x -> [(s + x, s)]) 0 [1, 2, 3], NonEmpty.sortOn negate (1 :| [3, 2]), NonEmpty.prependList "a" ('b' :| ""))
  let tree = Node 1 [Node 2 [Node 3 []], Node 4 []]
  print (leaves tree, edges tree, foldr (:) [] (PostOrder tree), Foldable1.last tree, Foldable1.intercalate1 "," ("a" :| ["b"]))
  let squares = runSTUArray (newGenArray (1, 3) (return . (^ 2)) >>= \table -> table <$ modifyArray' table 2 negate) :: UArray Int Int
  print (squares !? 2, squares !? 4, foldrArray' (:) [] squares, genArray (0, 1) even :: Array Int Bool)
  print (IntSet.spanAntitone (< 66) (IntSet.fromRange (62, 67)), IntSet.size (IntSet.fromRange (-200, 200)), IntSet.lookupMin IntSet.empty)
  print (IntMap.spanAntitone (< 0) (IntMap.fromList (zip [-4, -1, 0, 9] "abcd")), Map.filterKeys odd (Map.fromList (zip [1 ..] "abc")))
  print (runExcept (tryError (modifyError length (throwError "abc"))) :: Either Int (Either Int ()), runWriter (tell "a" >> listen (tell "b")))
