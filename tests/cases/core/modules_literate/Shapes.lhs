\documentclass{article}
\begin{document}
\begin{code}
module Shapes (Shape(Circle, Square), Shape(..), area, Shapes.area, words, Hidden(..), module Util.Text) where
import Prelude hiding (words)
import Util.Text hiding (Rec(..))
\end{code}
Text with > signs and {- unbalanced comments.
\begin{code}
data Shape = Circle Double | Square Double deriving (Eq, Show)
data Hidden = Hidden
area (Circle r) = 3 * r * r
area (Square s) = s * s
instance Pretty Shape where
\end{code}
The instance goes on.
\begin{code}   
  pretty = Doc . show
\end{code}
\end{document}
