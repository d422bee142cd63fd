{-# LANGUAGE Strict #-}
-- A top-level binding is evaluated only when it is needed: not at start-up, not because it is stored in a constant,
-- and not under Strict either.
import System.Environment (getArgs)

data Settings = Settings Int Int
data Lazy = Lazy ~Int ~Int

unmentioned, mentioned, divided :: Int
unmentioned = undefined
mentioned = undefined
divided = 1 `div` 0

settings :: Settings
settings = Settings 1 mentioned

stored :: Lazy
stored = Lazy 2 divided

(left, right) = undefined :: (Int, Int)

Just unmatched = Nothing :: Maybe Int

class Sized a where
  size, weight :: a -> Int
  weight = undefined

instance Sized Bool where size _ = 1

choose :: Int -> Int
choose n
  | n > 5 = mentioned + left + unmatched + case settings of Settings k _ -> k
  | otherwise = n

main :: IO ()
main = do
  n <- fmap length getArgs
  print (choose n, size True)
  print (case stored of Lazy ~k ~_ -> k + n)
  print (length (take (n + 3) [mentioned, divided, right]))
