{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -DLEVEL=3 -DLOUD #-}
#include "MachDeps.h"
#define LIMIT 10
#define NAMED(a,b) putStrLn ("a and b: " ++ show (a, b))
#define LETTER(c) 'c'
#define NOTHING() ()
#
main :: IO ()
main = do
  NAMED(LIMIT, 1 + 1)
  print (LETTER(x), NOTHING(), __LINE__, WORD_SIZE_IN_BITS)
#if defined LOUD && LEVEL > 2 && 'a' == 0X61
  putStrLn VERSION_base
#endif
