-- Control.Arrow, Control.DeepSeq, Data.Bifunctor, Data.Complex, Data.List.NonEmpty and Data.Semigroup.
import Control.Arrow
import Control.DeepSeq
import Control.Exception
import Data.Bifunctor (bimap)
import Data.Complex
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as N
import qualified Data.Map as Map
import Data.Semigroup

data Pair = Pair Int [Int]

instance NFData Pair where
  rnf (Pair a b) = a `deepseq` rnf b

depth :: NFData a => a -> IO String
depth x = (evaluate (force x) >> return "defined") `catch` \(ErrorCall _) -> return "partial"

rounded :: Complex Double -> Complex Int
rounded = fmap (round . (* 1e9))

main :: IO ()
main = do
  print ((first (+ 1) >>> second show >>> fst &&& snd) (1, 2), map (succ +++ not >>> show ||| show) [Left 1, Right True])
  print (fst (bimap (const 1) id undefined), take 3 (loop (\(x, xs) -> (xs, x : xs)) 'a'), app (succ, 1))
  let both = Kleisli (\x -> [x, x * 10]) <+> arr negate
  print (runKleisli (both *** both) (1, 2), runKleisli (left both >>^ show) (Left 1 :: Either Int ()), runKleisli (leftApp both) (Right 'r'))
  sequence [depth (Pair 1 [2, undefined]), depth (Map.singleton 'k' (Just (undefined :: ()))), depth (1 :: Int, "a", [2.5 :: Double]), depth not] >>= print
  let xs = 3 :| [1, 4, 1, 5]
  print (N.sort xs, N.group "aabca", N.groupAllWith even (N.toList xs), N.nub xs, N.scanl1 (+) xs, N.intersperse 0 xs, N.tails "ab")
  print (N.uncons xs, N.zip xs (N.iterate succ 'a'), N.transpose (xs :| [xs]), N.take 7 (N.cycle xs), xs N.!! 2, N.init xs, N.xor (True :| [True]))
  print (sconcat (fmap (\x -> (Min x, Max x, First x, Last x)) xs), stimes 3 "ab", mtimesDefault 0 "ab", stimesMonoid 5 "x")
  print (Max (Arg 1 'a') <> Max (Arg 1 'b'), mempty :: Min Int, Min 1 + 2, take 5 (cycle1 "ab"), appEndo (diff "a") "b")
  let zs = [1 :+ 2, (-0.5) :+ 0.25, (-3) :+ (-4), 0.5 :+ 0]
  mapM_ (\f -> print (map (rounded . f) zs))
    [exp, log, sqrt, sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh, signum, recip, (** (1 :+ 1)), (0 **) . abs]
  print (map sqrt zs, map (/ (3 :+ 7)) zs, map polar zs, magnitude (1e300 :+ 1e300), read "1 :+ 2" :: Complex Int)
