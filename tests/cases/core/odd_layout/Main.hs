{-# OPTIONS_GHC -Wall -fno-warn-tabs #-}
{-# OPTIONS_HADDOCK hide #-}
module Main {-# DEPRECATED "old" #-} (main, ) where
 import Prelude hiding (lookup, notExported, Gone, Gone2(..), (<>))
 import qualified Prelude as P
 import Data.Char (ord, ); import Data.List as L hiding (lookup)
 import qualified Data.List as L
 infixr 5 +++, `app`
 infixl 6 |-, --> , <>
 infix 4 ===
 {-# RULES "x" forall x. ident x = x #-}
 {-# RULES
 "a" forall x. ident (ident x) = x
   #-}
 {-# GENERATE_SPECS ident a #-}
 {-# SPECIALISE ident :: Int -> Int, Bool -> Bool #-}
 {-# INLINE [1] ident #-}
 {-# NOINLINE [~2] app #-}
 {-# INLINE CONLIKE (+++) #-}
 {-# ANN module "x" #-}
 {-# WARNING ident "x" #-}
 ident x = {-# SCC "ident" #-} x
 data T = T {-# UNPACK #-} !Int {-# NOUNPACK #-} !Int | !Int :* !Int | (:/) { l, r :: !Int } deriving (Show)
 data U = U deriving ()
 class C a where
 instance C Int where
 class (Eq a) => D a where { ; op, op2 :: a -> a ; op = op2 ; op2 = id; infixl 3 `op`
    ; {-# MINIMAL #-} }
 instance D Int where
   {-# SPECIALISE instance D Int #-}
   {-# INLINE op #-}
   op = succ
 (x:xs) +++ ys = x : xs +++ ys
 []     +++ ys = ys
 a `app` b = a ++ b
 a |- b = a - b
 a --> b = a * b ----- comment
 a <> b = a + b
 (f === g) x = f x == g x
 f1 x = case x of
   0 -> a
   1 | x > 3 -> 0
     | False -> 1
   _ -> b
   where a = 1
         b = 2
 f2 x = let a = 1; b = 2
            c = 3
        in a + b + c + x
 f3 x = (case x of 1 -> 2; _ -> 3) + (let y = x in y) + [case x of y -> y, 2] !! 1
 f4 x | x > 0, let y = x * 2, Just z <- Just y = z
      | otherwise = 0 where
 f5 x = y where { y = z where z = x }
 f6 x = [y | let y = x, let z = y; w = z, True]
 f7 x = let
  a = x
  in a
 f8 x = if x then do 1 else do 2
 f9 n = let g 0 = 1
            g k | k > 0 = k * g (k - 1)
                | otherwise = 0 in g n
 f10 x = case x of { 1 -> case x of
   2 -> 3
   _ -> 4 ; _ -> 5 } where {}
 f11 x	= let	a = 1
		b = 2
	  in a + b + x
 f12 (-1) = 0
 f12 (-2.5) = 1
 f12 _ = 2
 f13 x = case x of -1 -> "m"; _ -> "o"
 as = 1; qualified = 2; hiding = 3; forall = 4; export = 5; family = 6; role = 7; pattern = 8; rec = 9; mdo = 1; proc = 2; static = 3; stock = 1; via = 2; group' = 3; _x = 4; x'y' = 5
 (g1, g2) | as > 5 = (1, 2) | otherwise = (3, w) where w = 4
 g3 : g4 : _ = [1 ..]
 Just g5 = Just 'x'
 g6@(g7, _) = (g5, ())
 f14 x = x
   where
 f15 = \x -> \(a, b) ~(c : _) -> x + a + b
 f16 x = do
   a <- x
   let b = a
       c = b in Just ()
   if a > 0
   then Just ()
   else Nothing
   case a of
     1 -> Just 1
     _ -> Just 2
   `mplus'` Just 9
  where mplus' Nothing y = y
        mplus' y _ = y
 f17 x = (x :: Int) + - 1 `seq` 0 where a + b = a; infixl 5 +
 f18 = let in let {} in let ; in 3
 main = do
 print (f1 0, f1 1, f2 1, f3 1, f4 2, f5 1, f6 1, f7 1, f8 True, f9 5, f10 1, f11 1, f12 (-2.5), f13 (-1))
 print ([1] +++ [2] `app` [3], 5 |- 2 --> 3 <> 1, (id === abs) 1, ident 1, op (1 :: Int))
 print (T 1 2, 1 :* (-2), (:/) 1 2, as + qualified + hiding + forall + export + family + role + pattern + rec + mdo + proc + static + stock + via + _x + x'y')
 print (g1, g2, g3, g4, g5, g6, g7, f15 1 (2, 3) [], f16 (Just 1), f16 Nothing, f17 1, f18)
 print "a\
   \b\^A\SOH\SO\&H\1234\&5\x41\o101\DEL\t'\"\\"
 print ('\'', '"', '\^@', '\SP', 0x1F, 0O17, 0XaB, 1e3, 1.5E-2, 12.0e+1, [1..3], [1.0..2.5])
 print (let xy = 2; f a b = a + b in f 0xy, let e = 1; y = 2; f a b = a * b in f 9e+y)
 print (let a = 1; b = 2 in (a+b+) 3, (-7/2), (- 7 `div` 2), (`div` 2) 7, (subtract 1) 2, (-) 1 2, - 2 ^ 2)
 print (P.map (P.+ 1) [1] P.++ L.sort [3, 2], 7 `P.div` 2, (P..) id id 1, (P.- 1) 5, Main.ident 2, [False ..])
 print (-0.0, 1e23, 0.1, 1e7, 12345678.9 :: Float, 5.0e-324, 1/0)
 {- nested {- comment -} -- still -} 
 print $ if True then 1 else 2 + 3
 print $ (\x -> x + 1) $ let y = 2 in y :: Int
 print [(x, y) | x <- [1, 2], Just y <- [Nothing, Just x], then' <- "a"]
 let loop 0 = return ()
     loop n = do
     print n
     loop (n - 1)
 loop 2
