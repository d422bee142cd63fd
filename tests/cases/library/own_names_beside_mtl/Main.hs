-- Valid with mtl 2.3 and base 4.16, which export none of the names that are defined here.
import Control.Monad.Writer
import Data.Semigroup hiding (Product (..), Sum (..))

data Term = Sum Term Term | Product Term Term | Option Int

guard :: Term -> Writer (Max Int) Int
guard (Option n) = n <$ tell (Max n)
guard (Sum a b) = (+) <$> guard a <*> guard b
guard (Product a b) = (*) <$> guard a <*> guard b

main = print (runWriter (guard (Sum (Option 2) (Product (Option 3) (Option 4)))))
