-- The rest of the shape of a strict Sequence of bytes.

#include "Keen/Packed/Shape.inc"

instance Show Sequence where
  showsPrec context (open -> Span a i j) = showsPrec context [toEnum (byteAt a k) :: Char | k <- [i .. j - 1]]

instance IsString Sequence where
  fromString text = fst (unfoldWith 1 Latin1.putItem 28 List.uncons text)

breakSubstring :: Sequence -> Sequence -> (Sequence, Sequence)
breakSubstring wanted xs = breakBytes wanted xs

isValidUtf8 :: Sequence -> Bool
isValidUtf8 (open -> Span a i j) = skipUtf8 a i j == j

packCString :: Ptr CChar -> IO Sequence
packCString p@(Ptr start) = stToIO (number (strlen# start)) >>= \n -> packCStringLen (p, n)

packCStringLen :: (Ptr CChar, Int) -> IO Sequence
packCStringLen (p, n)
  | n < 0 = fail (HOME <> ".packCStringLen: negative length: " <> show n)
  | otherwise = stToIO (reserve n >>= \room@(Room array k _) -> when (n > 0) (copyFromAddress array k (address p) n) >> filled room)

useAsCString :: Sequence -> (Ptr CChar -> IO a) -> IO a
useAsCString xs use = useAsCStringLen xs (use . fst)

useAsCStringLen :: Sequence -> ((Ptr CChar, Int) -> IO a) -> IO a
useAsCStringLen xs use = do
  Piece array k <- stToIO (carve (size xs + 1))
  base <- stToIO (putSequence array k xs >>= \end -> writeByte array end 0 >> addressOfBytes array)
  keeping array (use (pointer (base + k), size xs))
