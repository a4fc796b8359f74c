// AVX2 kernels; kernels.go says what each computes.
// A Vec is four registers, Re at +0 and +32, Im at +64 and +96; a block is eight Vecs.

#include "textflag.h"

#define EACH(op) op(0); op(1); op(2); op(3); op(4); op(5); op(6); op(7)

// A product a·x, with a at AX and x at SI, is gathered in four pairs of sums:
// Y0,1 = Re a Re x, Y2,3 = Im a Im x, Y4,5 = Im a Re x, Y6,7 = Re a Im x.
#define CLEAR \
	VXORPD Y0, Y0, Y0; VXORPD Y1, Y1, Y1; VXORPD Y2, Y2, Y2; VXORPD Y3, Y3, Y3; \
	VXORPD Y4, Y4, Y4; VXORPD Y5, Y5, Y5; VXORPD Y6, Y6, Y6; VXORPD Y7, Y7, Y7

#define PRODUCTS(re0, re1, im0, im1) \
	VFMADD231PD re0, Y8, Y0; VFMADD231PD re1, Y8, Y1; VFMADD231PD im0, Y9, Y2; VFMADD231PD im1, Y9, Y3; \
	VFMADD231PD im0, Y8, Y4; VFMADD231PD im1, Y8, Y5; VFMADD231PD re0, Y9, Y6; VFMADD231PD re1, Y9, Y7

#define TERM(k) \
	VBROADCASTSD (8*k)(SI), Y8; VBROADCASTSD (8*k+64)(SI), Y9; \
	VMOVUPD (128*k)(AX), Y10; VMOVUPD (128*k+32)(AX), Y11; \
	VMOVUPD (128*k+64)(AX), Y12; VMOVUPD (128*k+96)(AX), Y13; \
	PRODUCTS(Y10, Y11, Y12, Y13)

#define GATHER VSUBPD Y2, Y0, Y0; VSUBPD Y3, Y1, Y1; VADDPD Y6, Y4, Y4; VADDPD Y7, Y5, Y5

#define LESS(at, sum) VMOVUPD at(DI), Y8; VSUBPD sum, Y8, Y8; VMOVUPD Y8, at(DI)
#define SUBTRACT LESS(0, Y0); LESS(32, Y1); LESS(64, Y4); LESS(96, Y5)
#define STORE(at) VMOVUPD Y0, (at); VMOVUPD Y1, 32(at); VMOVUPD Y4, 64(at); VMOVUPD Y5, 96(at)

TEXT ·mulAVX2(SB), NOSPLIT, $0-24
	MOVQ x+0(FP), SI
	MOVQ a+8(FP), AX
	MOVQ n+16(FP), CX
column:
	CLEAR
	EACH(TERM)
	GATHER
	STORE(SI)
	ADDQ $128, SI
	DECQ CX
	JNZ  column
	VZEROUPPER
	RET

// FETCH asks for the storage two rows on, so that assembly will find it in the cache.
#define FETCH PREFETCHT0 (BX); PREFETCHT0 64(BX); PREFETCHT0 128(BX); PREFETCHT0 192(BX); ADDQ $256, BX

TEXT ·mulSubAVX2(SB), NOSPLIT, $0-32
	MOVQ y+0(FP), DI
	MOVQ a+8(FP), AX
	MOVQ x+16(FP), SI
	MOVQ n+24(FP), CX
	LEAQ 9216(DI), BX
column:
	FETCH
	CLEAR
	EACH(TERM)
	GATHER
	SUBTRACT
	ADDQ $128, SI
	ADDQ $128, DI
	DECQ CX
	JNZ  column
	VZEROUPPER
	RET

TEXT ·dotSubAVX2(SB), NOSPLIT, $0-32
	MOVQ y+0(FP), DI
	MOVQ a+8(FP), AX
	MOVQ x+16(FP), SI
	MOVQ n+24(FP), CX
	CLEAR
block:
	EACH(TERM)
	ADDQ $128, SI
	ADDQ $1024, AX
	DECQ CX
	JNZ  block
	GATHER
	SUBTRACT
	VZEROUPPER
	RET

// SPLIT takes lane BX of the column at SI into Y8, Y9, and the other lanes,
// by the masks Y14 and Y15, into Y0, Y1, Y4, Y5.
#define SPLIT \
	VBROADCASTSD (SI)(BX*8), Y8; VBROADCASTSD 64(SI)(BX*8), Y9; \
	VANDPD (SI), Y14, Y0; VANDPD 32(SI), Y15, Y1; VANDPD 64(SI), Y14, Y4; VANDPD 96(SI), Y15, Y5

#define SCALE(re, im, pre, pim) \
	VMULPD Y8, re, pre; VFMADD231PD Y9, im, pre; VMULPD Y8, im, pim; VFNMADD231PD Y9, re, pim; \
	VMULPD Y2, pre, pre; VMULPD Y2, pim, pim

#define SWEEP(pre, pim, re, im) \
	VFNMADD231PD pre, Y8, re; VFMADD231PD pim, Y9, re; VFNMADD231PD pim, Y8, im; VFNMADD231PD pre, Y9, im

TEXT ·invertAVX2(SB), NOSPLIT, $0-8
	MOVQ a+0(FP), AX
	LEAQ ·unit(SB), R8
	LEAQ ·off(SB), R9
	VBROADCASTSD (R8), Y7
	XORQ BX, BX
pivot:
	MOVQ BX, DX
	SHLQ $7, DX
	LEAQ (AX)(DX*1), SI
	VMOVUPD (R9), Y14
	VMOVUPD 32(R9), Y15
	SPLIT
	VORPD (R8), Y0, Y0
	VORPD 32(R8), Y1, Y1
	VMULPD Y8, Y8, Y2
	VFMADD231PD Y9, Y9, Y2
	VDIVPD Y2, Y7, Y2
	SCALE(Y0, Y4, Y10, Y12)
	SCALE(Y1, Y5, Y11, Y13)
	VMOVUPD Y10, (SI)
	VMOVUPD Y11, 32(SI)
	VMOVUPD Y12, 64(SI)
	VMOVUPD Y13, 96(SI)
	MOVQ $7, CX
column:
	ADDQ $128, DX
	ANDQ $1023, DX
	LEAQ (AX)(DX*1), SI
	SPLIT
	SWEEP(Y10, Y12, Y0, Y4)
	SWEEP(Y11, Y13, Y1, Y5)
	STORE(SI)
	DECQ CX
	JNZ  column
	ADDQ $64, R8
	ADDQ $64, R9
	INCQ BX
	CMPQ BX, $8
	JNE  pivot
	VZEROUPPER
	RET

// FIRST and NEXT sum the terms of the entry at SI with the weights at BX.
#define FIRST(k, lo, hi) VBROADCASTSD (8*k)(SI), Y8; VMULPD (64*k)(BX), Y8, lo; VMULPD (64*k+32)(BX), Y8, hi
#define NEXT(k, lo, hi)  VBROADCASTSD (8*k)(SI), Y8; VFMADD231PD (64*k)(BX), Y8, lo; VFMADD231PD (64*k+32)(BX), Y8, hi
#define WEIGH \
	FIRST(0, Y10, Y11); NEXT(1, Y10, Y11); NEXT(2, Y10, Y11); \
	FIRST(3, Y12, Y13); NEXT(4, Y12, Y13); NEXT(5, Y12, Y13); NEXT(6, Y12, Y13); NEXT(7, Y12, Y13)

// FILL writes column k from Y10,11 = mass, Y12,13 = stiff and Y14,15 = mass·ω.
#define HALF(k, half, mass, stiff, spin) \
	VMOVUPD ·unit+(64*k+half)(SB), Y2; \
	VMULPD (64*k+half)(DX), mass, Y0; VFMADD231PD Y2, stiff, Y0; VMULPD Y2, spin, Y1; \
	VMOVUPD Y0, (128*k+half)(AX); VMOVUPD Y1, (128*k+half+64)(AX)
#define FILL(k) HALF(k, 0, Y10, Y12, Y14); HALF(k, 32, Y11, Y13, Y15)

TEXT ·assembleAVX2(SB), NOSPLIT, $0-40
	MOVQ blocks+0(FP), AX
	MOVQ entries+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ w+24(FP), BX
	MOVQ d+32(FP), DX
entry:
	WEIGH
	VMULPD 512(DX), Y10, Y14
	VMULPD 544(DX), Y11, Y15
	EACH(FILL)
	ADDQ $64, SI
	ADDQ $1024, AX
	DECQ CX
	JNZ  entry
	VZEROUPPER
	RET

TEXT ·residualAVX2(SB), NOSPLIT, $0-48
	MOVQ z+0(FP), DI
	MOVQ entries+8(FP), SI
	MOVQ z0+16(FP), AX
	MOVQ n+24(FP), CX
	MOVQ w+32(FP), BX
	MOVQ omega+40(FP), DX
	CLEAR
entry:
	WEIGH
	VMULPD (DX), Y10, Y14
	VMULPD 32(DX), Y11, Y15
	VBROADCASTSD (AX), Y8
	VBROADCASTSD 8(AX), Y9
	PRODUCTS(Y12, Y13, Y14, Y15)
	ADDQ $64, SI
	ADDQ $16, AX
	DECQ CX
	JNZ  entry
	GATHER
	SUBTRACT
	VZEROUPPER
	RET

TEXT ·shiftAVX2(SB), NOSPLIT, $0-24
	MOVQ z+0(FP), DI
	MOVQ z0+8(FP), SI
	MOVQ n+16(FP), CX
unknown:
	VBROADCASTSD (SI), Y8
	VBROADCASTSD 8(SI), Y9
	VADDPD (DI), Y8, Y0
	VADDPD 32(DI), Y8, Y1
	VADDPD 64(DI), Y9, Y4
	VADDPD 96(DI), Y9, Y5
	STORE(DI)
	ADDQ $128, DI
	ADDQ $16, SI
	DECQ CX
	JNZ  unknown
	VZEROUPPER
	RET

#define SCALESUB(at, d) VMOVUPD at(DI), Y2; VFNMADD231PD at(SI), d, Y2; VMOVUPD Y2, at(DI)

TEXT ·scaleSubAVX2(SB), NOSPLIT, $0-32
	MOVQ y+0(FP), DI
	MOVQ d+8(FP), AX
	MOVQ x+16(FP), SI
	MOVQ n+24(FP), CX
	VMOVUPD (AX), Y0
	VMOVUPD 32(AX), Y1
column:
	SCALESUB(0, Y0); SCALESUB(32, Y1); SCALESUB(64, Y0); SCALESUB(96, Y1)
	ADDQ $128, SI
	ADDQ $128, DI
	DECQ CX
	JNZ  column
	VZEROUPPER
	RET
