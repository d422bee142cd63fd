{-# LANGUAGE RankNTypes, ScopedTypeVariables, FunctionalDependencies, DeriveFunctor, BangPatterns #-}
newtype Empty = Empty (forall a. [a])
data Numbers = Numbers (forall a. Num a => (a, a))

isEmpty (Empty []) = True
isEmpty _ = False

total (Numbers (a, b)) = a + b :: Double

both (f :: forall a. a -> a) = (f 1, f 'c')

class Walk t where
  walk :: t -> (forall a. Show a => a -> String) -> String
  count :: t -> Int

instance Walk Bool where count = fromEnum

-- The dependency is that of a superclass.
class Element e c | c -> e
class Element e c => Sized e c where size :: c -> Int
instance Element Char Bool
instance Sized Char Bool where size _ = 2

twice :: Sized e c => c -> Int
twice c = 2 * size c

data Wrapped f a = Wrapped (f a) deriving (Show, Eq)
newtype Compose f g a = Compose (f (g a)) deriving (Show, Functor)
newtype Lifted a = Lifted (forall f. Applicative f => f a) deriving Functor

main = do
  print (isEmpty (Empty []), total (Numbers (1, 2)), both id, count True, twice True, size False)
  print ((\(f :: forall a. Show a => a -> String) -> f 1 ++ f "x") show)
  print (Wrapped (Just 1), Wrapped "a" == Wrapped "b", fmap succ (Compose [Just 'a']))
  case fmap succ (Lifted (pure 1)) of Lifted action -> action >>= print
  let !none = []
  print (1 : none, 'c' : none)
