{-# LANGUAGE CPP #-}
module Data.Primitive.SmallArray where

#define Array SmallArray
#define MutableArray SmallMutableArray
#define arrayFromList smallArrayFromList
#define arrayFromListN smallArrayFromListN
#define cloneArray cloneSmallArray
#define cloneMutableArray cloneSmallMutableArray
#define copyArray copySmallArray
#define copyMutableArray copySmallMutableArray
#define createArray createSmallArray
#define emptyArray emptySmallArray
#define freezeArray freezeSmallArray
#define indexArray indexSmallArray
#define indexArrayM indexSmallArrayM
#define mapArray mapSmallArray
#define newArray newSmallArray
#define readArray readSmallArray
#define runArray runSmallArray
#define sameMutableArray sameSmallMutableArray
#define sizeofArray sizeofSmallArray
#define sizeofMutableArray sizeofSmallMutableArray
#define thawArray thawSmallArray
#define traverseArrayP traverseSmallArrayP
#define unsafeFreezeArray unsafeFreezeSmallArray
#define unsafeThawArray unsafeThawSmallArray
#define writeArray writeSmallArray
#include "Keen/Primitive/Array.inc"
