-- | Unicode's full case mappings, in which one character may become several.
module Keen.Text.Case (lowerCase, upperCase, foldedCase, titleCase, recased) where

import Data.Char
import Keen.Bytes
import Keen.Packed
import Keen.Packed.Utf8
import Keen.Prim
import Keen.ST (runThread)
import Keen.Text (Text)
import Keen.Types (Char (..), Int (..))
import Prelude

data Cased = One !Char | Several String

-- | The first of the 26 ASCII letters that change, and what becomes of a character beyond ASCII.
data Mapping = Mapping !Int (Char -> Cased)

lowerCase, upperCase, foldedCase :: Mapping
lowerCase = Mapping (ord 'A') lower
upperCase = Mapping (ord 'a') (\c -> exception upperExceptions# c (toUpper c))
foldedCase = Mapping (ord 'A') (\c -> exception foldExceptions# c (if isCherokee c then toUpper c else toLower c))
  where isCherokee c = '\x13A0' <= c && c <= '\x13FD' || '\xAB70' <= c && c <= '\xABBF'

lower :: Char -> Cased
lower c = if c == '\x130' then Several "i\x307" else One (toLower c)

recased :: Mapping -> Text -> Text
recased (Mapping first change) (open -> Span a i j) = runThread (reserve (j - i + 12) >>= \room@(Room _ start _) -> go room i start)
  where
    go room@(Room array _ end) !from !to
      | from == j = settle room to
      | to + 12 > end = enlarge room to >>= \(Step larger k) -> go larger from k
      | byte <- byteAt a from, byte < 0x80 = writeByte array to (if first <= byte && byte < first + 26 then other byte else byte) >> go room (from + 1) (to + 1)
      | Step c next <- wideAt a from = put array to (change c) >>= go room next
    other byte = if first < ord 'a' then byte + 32 else byte - 32
    put array to (One c) = putItem array to c
    put array to (Several cs) = foldr (\c rest k -> putItem array k c >>= rest) return cs to
{-# INLINE recased #-}

-- | A word's first letter takes title case and its others lower case. Only white space ends a word.
titleCase :: String -> String
titleCase = go False
  where
    go _ [] = []
    go inWord (c : cs)
      | isLetter c = spelled (if inWord then lower c else exception titleExceptions# c (toTitle c)) ++ go True cs
      | otherwise = c : go (inWord && not (isSpace c)) cs
    spelled (One c) = [c]
    spelled (Several cs) = cs

-- | What a table has for a character, or else the usual answer. Its rows are in order, and each has four characters: the
-- original, and its mapping padded with spaces.
exception :: (() -> Text#) -> Char -> Char -> Cased
exception table c usual = go 0 (I# (textLength# (table ())) `quot` 4)
  where
    at (I# k) = C# (textIndex# (table ()) k)
    go low high
      | low == high = One usual
      | otherwise = let middle = (low + high) `quot` 2 in case compare c (at (4 * middle)) of
          LT -> go low middle
          GT -> go (middle + 1) high
          EQ -> Several (filter (/= ' ') [at (4 * middle + k) | k <- [1 .. 3]])

upperExceptions#, titleExceptions#, foldExceptions# :: () -> Text#
upperExceptions# _ =
  "\223SS \329\700N \496J\780 \912\921\776\769\944\933\776\769\1415\1333\1362 \
  \\7830H\817 \7831T\776 \7832W\778 \7833Y\778 \7834A\702 \8016\933\787 \
  \\8018\933\787\768\8020\933\787\769\8022\933\787\834\8064\7944\921 \8065\7945\921 \8066\7946\921 \
  \\8067\7947\921 \8068\7948\921 \8069\7949\921 \8070\7950\921 \8071\7951\921 \8072\7944\921 \
  \\8073\7945\921 \8074\7946\921 \8075\7947\921 \8076\7948\921 \8077\7949\921 \8078\7950\921 \
  \\8079\7951\921 \8080\7976\921 \8081\7977\921 \8082\7978\921 \8083\7979\921 \8084\7980\921 \
  \\8085\7981\921 \8086\7982\921 \8087\7983\921 \8088\7976\921 \8089\7977\921 \8090\7978\921 \
  \\8091\7979\921 \8092\7980\921 \8093\7981\921 \8094\7982\921 \8095\7983\921 \8096\8040\921 \
  \\8097\8041\921 \8098\8042\921 \8099\8043\921 \8100\8044\921 \8101\8045\921 \8102\8046\921 \
  \\8103\8047\921 \8104\8040\921 \8105\8041\921 \8106\8042\921 \8107\8043\921 \8108\8044\921 \
  \\8109\8045\921 \8110\8046\921 \8111\8047\921 \8114\8122\921 \8115\913\921 \8116\902\921 \
  \\8118\913\834 \8119\913\834\921\8124\913\921 \8130\8138\921 \8131\919\921 \8132\905\921 \
  \\8134\919\834 \8135\919\834\921\8140\919\921 \8146\921\776\768\8147\921\776\769\8150\921\834 \
  \\8151\921\776\834\8162\933\776\768\8163\933\776\769\8164\929\787 \8166\933\834 \8167\933\776\834\
  \\8178\8186\921 \8179\937\921 \8180\911\921 \8182\937\834 \8183\937\834\921\8188\937\921 \
  \\64256FF \64257FI \64258FL \64259FFI\64260FFL\64261ST \
  \\64262ST \64275\1348\1350 \64276\1348\1333 \64277\1348\1339 \64278\1358\1350 \64279\1348\1341 "#
titleExceptions# _ =
  "\223Ss \329\700N \496J\780 \912\921\776\769\944\933\776\769\1415\1333\1410 \
  \\7830H\817 \7831T\776 \7832W\778 \7833Y\778 \7834A\702 \8016\933\787 \
  \\8018\933\787\768\8020\933\787\769\8022\933\787\834\8114\8122\837 \8116\902\837 \8118\913\834 \
  \\8119\913\834\837\8130\8138\837 \8132\905\837 \8134\919\834 \8135\919\834\837\8146\921\776\768\
  \\8147\921\776\769\8150\921\834 \8151\921\776\834\8162\933\776\768\8163\933\776\769\8164\929\787 \
  \\8166\933\834 \8167\933\776\834\8178\8186\837 \8180\911\837 \8182\937\834 \8183\937\834\837\
  \\64256Ff \64257Fi \64258Fl \64259Ffi\64260Ffl\64261St \
  \\64262St \64275\1348\1398 \64276\1348\1381 \64277\1348\1387 \64278\1358\1398 \64279\1348\1389 "#
foldExceptions# _ =
  "\181\956  \223ss \304i\775 \329\700n \383s  \496j\780 \
  \\837\953  \912\953\776\769\944\965\776\769\962\963  \976\946  \977\952  \
  \\981\966  \982\960  \1008\954  \1009\961  \1013\949  \1415\1381\1410 \
  \\7296\1074  \7297\1076  \7298\1086  \7299\1089  \7300\1090  \7301\1090  \
  \\7302\1098  \7303\1123  \7304\42571  \7830h\817 \7831t\776 \7832w\778 \
  \\7833y\778 \7834a\702 \7835\7777  \7838ss \8016\965\787 \8018\965\787\768\
  \\8020\965\787\769\8022\965\787\834\8064\7936\953 \8065\7937\953 \8066\7938\953 \8067\7939\953 \
  \\8068\7940\953 \8069\7941\953 \8070\7942\953 \8071\7943\953 \8072\7936\953 \8073\7937\953 \
  \\8074\7938\953 \8075\7939\953 \8076\7940\953 \8077\7941\953 \8078\7942\953 \8079\7943\953 \
  \\8080\7968\953 \8081\7969\953 \8082\7970\953 \8083\7971\953 \8084\7972\953 \8085\7973\953 \
  \\8086\7974\953 \8087\7975\953 \8088\7968\953 \8089\7969\953 \8090\7970\953 \8091\7971\953 \
  \\8092\7972\953 \8093\7973\953 \8094\7974\953 \8095\7975\953 \8096\8032\953 \8097\8033\953 \
  \\8098\8034\953 \8099\8035\953 \8100\8036\953 \8101\8037\953 \8102\8038\953 \8103\8039\953 \
  \\8104\8032\953 \8105\8033\953 \8106\8034\953 \8107\8035\953 \8108\8036\953 \8109\8037\953 \
  \\8110\8038\953 \8111\8039\953 \8114\8048\953 \8115\945\953 \8116\940\953 \8118\945\834 \
  \\8119\945\834\953\8124\945\953 \8126\953  \8130\8052\953 \8131\951\953 \8132\942\953 \
  \\8134\951\834 \8135\951\834\953\8140\951\953 \8146\953\776\768\8147\953\776\769\8150\953\834 \
  \\8151\953\776\834\8162\965\776\768\8163\965\776\769\8164\961\787 \8166\965\834 \8167\965\776\834\
  \\8178\8060\953 \8179\969\953 \8180\974\953 \8182\969\834 \8183\969\834\953\8188\969\953 \
  \\64256ff \64257fi \64258fl \64259ffi\64260ffl\64261st \
  \\64262st \64275\1396\1398 \64276\1396\1381 \64277\1396\1387 \64278\1406\1398 \64279\1396\1389 "#
