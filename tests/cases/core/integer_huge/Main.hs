-- Every operation at lengths that take each of the runtime's methods, with each pair of signs.
import Data.Bits
import Data.List (foldl')

digest :: Integer -> Integer
digest n = signum n * (abs n `mod` 1000003)

operations :: Integer -> Integer -> [Integer]
operations a b =
  [a + b, a - b, a * b, a * a, quot c b, rem c b, div c a, mod c a, fst (divMod a b), gcd (a * b) (b * (a + 6) * 10)]
    ++ [a .&. b, a .|. b, xor a b, shiftL a 64, shiftL b 77, shiftR a 128, shiftR b 33, mod a (2 ^ 64 - 59), div a 1000]
    ++ [foldl' (\sum digit -> (sum * 31 + toInteger (fromEnum digit)) `mod` 1000003) 0 (show b)]
  where c = a * b * 2 ^ 70 + a - 1

main :: IO ()
main = mapM_ print
  [ foldl' (\sum n -> (sum * 7 + digest n) `mod` 1000000007) 0 (concat [operations (s * a) (t * b) | s <- [1, -1], t <- [1, -1]])
  | (long, short) <- [(1, 1), (2, 1), (3, 2), (40, 35), (300, 40), (250, 220), (1100, 200), (900, 650)]
  , (a, b) <- [(3 ^ (40 * long) + 1, 7 ^ (22 * short) + 2), (2 ^ (64 * long), 2 ^ (64 * short) - 1)] ]
