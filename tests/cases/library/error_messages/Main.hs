{-# LANGUAGE ScopedTypeVariables #-}
-- The text of failures, and the place that `error` records.
import Control.Exception
import Data.Array
import Data.Char (chr)
import Data.Ratio ((%))
import GHC.Stack (HasCallStack, withFrozenCallStack)

attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \(e :: SomeException) -> putStrLn (head (lines (show e)))

checked :: HasCallStack => Int -> Int
checked n = if n < 0 then withFrozenCallStack (error "negative") else n

main :: IO ()
main = do
  Left failure <- try (evaluate (error "boom" :: ()))
  case failure of ErrorCall message -> putStrLn message
  case failure of ErrorCallWithLocation _ stack -> print (head (lines stack), tail (dropWhile (/= ':') (last (lines stack))))
  print (length (lines (show failure)), failure == ErrorCall "boom", ErrorCall "plain")
  attempt (checked (-1))
  let row = listArray (1, 2) "ab" :: Array Int Char
      grid = listArray ((1, 1), (2, 3)) "abcdef" :: Array (Int, Int) Char
      none = listArray ((1, 3), (2, 1)) "" :: Array (Int, Int) Char
  mapM_ (attempt . (row !)) [minBound, 0, 2, 3]
  mapM_ (attempt . (grid !)) [(2, 3), (1, 4), (2, 0), (3, 1), (minBound + 1, 1)]
  attempt (none ! (1, 3))
  attempt (index ('a', 'b') 'c')
  attempt (chr (-1))
  attempt (minBound `div` (-1 :: Int))
  attempt (1 % 0 :: Rational)
  attempt (2 ^ (-1 :: Int) :: Int)
  error "the end"
