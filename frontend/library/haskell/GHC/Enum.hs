module GHC.Enum
  ( Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen, toEnumError, fromEnumError, succError, predError
  )
where

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = map toEnum [fromEnum x .. fromEnum (maxBound `asTypeOf` x)]

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen x y = map toEnum [fromEnum x, fromEnum y .. fromEnum (limit `asTypeOf` x)]
  where
    limit = if fromEnum y >= fromEnum x then maxBound else minBound

failing :: String -> String -> String -> a
failing method name problem = errorWithoutStackTrace ("Enum." ++ method ++ "{" ++ name ++ "}: " ++ problem)

toEnumError :: Show a => String -> Int -> (a, a) -> b
toEnumError name tag limits = failing "toEnum" name ("tag (" ++ show tag ++ ") is outside of bounds " ++ show limits)

fromEnumError :: Show a => String -> a -> b
fromEnumError name x =
  failing "fromEnum" name ("value (" ++ show x ++ ") is outside of Int's bounds " ++ show (minBound :: Int, maxBound :: Int))

succError, predError :: String -> a
succError name = failing "succ" name "tried to take `succ' of maxBound"
predError name = failing "pred" name "tried to take `pred' of minBound"
