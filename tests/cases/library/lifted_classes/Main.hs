import Control.Applicative.Backwards
import Control.Applicative.Lift
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Writer
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Constant
import Data.Functor.Contravariant
import Data.Functor.Identity
import Data.Functor.Product
import Data.Functor.Reverse
import Data.Functor.Sum
import qualified Data.IntMap as IntMap
import Data.List (sortBy)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as Map
import qualified Data.Sequence as Seq
import Data.Tree

newtype Fix f = Fix (f (Fix f))

instance Show1 f => Show (Fix f) where showsPrec d (Fix x) = showsUnaryWith showsPrec1 "Fix" d x
instance Read1 f => Read (Fix f) where readsPrec = readsData (readsUnaryWith readsPrec1 "Fix" Fix)
instance Eq1 f => Eq (Fix f) where Fix a == Fix b = eq1 a b

data Two a = Two a Int

instance Eq1 Two where liftEq same (Two a m) (Two b n) = same a b && m == n
instance Show1 Two where liftShowsPrec one _ d (Two a n) = showsBinaryWith one showsPrec "Two" d a n
instance Read1 Two where liftReadsPrec one _ = readsData (readsBinaryWith one readsPrec "Two" Two)

-- Shows through the lifted class, and says whether that reads back.
trip :: (Show1 f, Read1 f, Eq1 f) => f Int -> IO ()
trip x = putStrLn (text ++ " " ++ show [eq1 x y | (y, "") <- readsPrec1 11 text])
  where text = showsPrec1 11 x ""

main = do
  trip (Just (-1)) >> trip Nothing >> trip [1, 2] >> trip (1 :| [2]) >> trip ('a', -2) >> trip (Left "x") >> trip (Two (-1) 2)
  trip (Identity 1) >> trip (Const True) >> trip (Compose [Just 1]) >> trip (Pair [1] (Just 2)) >> trip (InR [1] :: Sum Maybe [] Int)
  trip (Map.fromList [('k', 1)]) >> trip (IntMap.fromList [(1, 2)]) >> trip (Seq.fromList [3]) >> trip (Node 1 [Node 2 []])
  trip (MaybeT [Just 1]) >> trip (ExceptT [Left 'e', Right 1]) >> trip (WriterT (Just (1, "w"))) >> trip (Constant 'c')
  trip (Backwards [1]) >> trip (Reverse [1]) >> trip (Other [1])
  print (read "Fix [Fix [], Fix [Fix []]]" :: Fix [], Fix Nothing == Fix (Just (Fix Nothing)))
  print [compare1 [1, 2] [1], compare1 Nothing (Just 1), compare2 (Left 1) (Right 'a'), compare1 (Node 1 []) (Node 1 [Node 0 []])]
  print (liftEq (\n c -> n == fromEnum c) [97] "a", read "MaybeT [Just 1]" :: MaybeT [] Int)
  print (filter (getPredicate (contramap length (Predicate even) <> Predicate (elem 'a'))) ["ab", "a", "bc"])
  print (sortBy (getComparison ((snd >$< defaultComparison) <> (fst >$< defaultComparison))) [(2, 'a'), (1, 'b'), (0, 'a')])
  print (getOp (contramap (+ 1) (Op show)) 1, getEquivalence (abs >$< defaultEquivalence) 1 (-1))
  forwards (Backwards (putStr "first ") *> Backwards (putStr "second ")) >> mapM_ print (Reverse [1, 2])
  print (runErrors (traverse (\n -> if n > 0 then pure n else failure [n]) [1, -2, 3, -4]))
