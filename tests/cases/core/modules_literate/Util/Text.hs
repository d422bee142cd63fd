module Util.Text where
import Prelude hiding (words)
import qualified Prelude as P
infixr 5 :+:
infixl 6 <+>
newtype Doc = Doc String deriving Show
data Chain = End | Int :+: Chain deriving Show
data Rec = Rec { field :: Int, other :: Char } deriving Show
class Pretty a where { pretty :: a -> Doc; prettyList :: [a] -> Doc }
Doc a <+> Doc b = Doc (a ++ " " ++ b)
words = reverse . P.words
rec0 = Rec 0 'x'
