A literate main module.

> module Main (module Main) where
> import Shapes hiding (Hidden, Circle)
> import qualified Shapes as S
> import qualified Util.Text as S
> import Util.Text (Pretty(pretty), (<+>), Doc(..), Rec(field))
> import All ()
> import qualified All
> import Prelude hiding (words, Word, Maybe(..), maybe, Functor, fmap)
> import qualified Prelude


> data Maybe a = Nothing | Just a deriving (Show, Eq, Ord, Read)
> data Circle = Circle deriving Prelude.Show
> data Word = Word String
> class Functor f where fmap :: (a -> b) -> f a -> f b
> instance Functor Maybe where
>	fmap _ Nothing = Nothing
>	fmap f (Just a) = Just (f a)

> instance S.Pretty Circle where pretty _ = Doc "circle"
> instance All.Named Circle where named _ = "named"
> lookup = 3
> x = Main.lookup

> main :: IO Int
> main = do
>   print (fmap (+ 1) (Just 1), Prelude.fmap (+ 1) (Prelude.Just 1), read "Just 2" :: Maybe Int, x)
>   print (S.Circle 1, Circle, Square 2, area (S.Circle 1), words "a b", S.words "c")
>   print (pretty Circle <+> pretty (Square 1) S.<+> All.pretty Circle, All.named Circle)
>   print (field S.rec0, S.rec0 { field = 2 }, S.Rec { S.field = 3, S.other = 'c' }, All.sort [2, 1], 1 S.:+: 2 S.:+: S.End)
>   print (All.map succ "a", All.origin, let S.Rec { S.other = o } = S.rec0 in o)
>   Prelude.return 0
