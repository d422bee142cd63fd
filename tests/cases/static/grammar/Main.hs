-- A parser that follows a constant grammar, beside an input that is constant too but large.
import System.Environment
import Data.Maybe
data P = T Char | Rng Char Char | NT String | Seq [P] | Alt [P] | Many P | Not P | Eof
grammar :: [(String, P)]
grammar = [("top", Seq [NT "expr", Eof]), ("expr", Seq [NT "term", Many (Seq [Alt [T '+', T '-'], NT "term"])])
  , ("term", Seq [NT "atom", Many (Seq [Alt [T '*', T '/'], NT "atom"])])
  , ("atom", Alt [NT "num", NT "id", Seq [T '(', NT "expr", T ')']]), ("num", Seq [NT "digit", Many (NT "digit")]), ("digit", Rng '0' '9')
  , ("id", Seq [Rng 'a' 'z', Many (Alt [Rng 'a' 'z', NT "digit"])])]
parse :: [(String, P)] -> P -> String -> Maybe String
parse g p s = case p of
  T c -> case s of { x:xs | x == c -> Just xs; _ -> Nothing }
  Rng a b -> case s of { x:xs | a <= x && x <= b -> Just xs; _ -> Nothing }
  NT n -> parse g (fromJust (lookup n g)) s
  Seq ps -> foldl (\r q -> r >>= parse g q) (Just s) ps
  Alt ps -> listToMaybe (mapMaybe (\q -> parse g q s) ps)
  Many q -> case parse g q s of { Just r -> parse g p r; Nothing -> Just s }
  Not q -> maybe (Just s) (const Nothing) (parse g q s)
  Eof -> if null s then Just s else Nothing
gen :: Int -> String
gen 0 = "x1"
gen n = "(" ++ gen (n `div` 2) ++ "+" ++ show n ++ ")*" ++ gen (n `div` 7)
main = do
  [n] <- map read <$> getArgs
  let inputs = map gen [500, 501]
  print (length [() | i <- [1..n], s <- inputs, isJust (parse grammar (NT "top") (drop (i `div` 3) s))])
