// AVX-512 kernels; kernels.go says what each computes.
// A Vec is two registers, Re at +0 and Im at +64; a block is eight Vecs.

#include "textflag.h"

// EACH applies a macro to the eight columns of a block held in Z0..Z15.
#define EACH(op) \
	op(0, Z0, Z1); op(1, Z2, Z3); op(2, Z4, Z5); op(3, Z6, Z7); \
	op(4, Z8, Z9); op(5, Z10, Z11); op(6, Z12, Z13); op(7, Z14, Z15)

#define LOAD(k, re, im)  VMOVUPD (128*k)(AX), re; VMOVUPD (128*k+64)(AX), im
#define STORE(k, re, im) VMOVUPD re, (128*k)(AX); VMOVUPD im, (128*k+64)(AX)

// A product a·x, with x at SI, is gathered in four sums:
// Z16 = Re a Re x, Z17 = Im a Im x, Z18 = Im a Re x, Z19 = Re a Im x.
#define CLEAR \
	VPXORQ Z16, Z16, Z16; VPXORQ Z17, Z17, Z17; VPXORQ Z18, Z18, Z18; VPXORQ Z19, Z19, Z19

#define TERM(k, re, im) \
	VBROADCASTSD (8*k)(SI), Z20; VBROADCASTSD (8*k+64)(SI), Z21; \
	VFMADD231PD re, Z20, Z16; VFMADD231PD im, Z21, Z17; \
	VFMADD231PD im, Z20, Z18; VFMADD231PD re, Z21, Z19

#define GATHER VSUBPD Z17, Z16, Z16; VADDPD Z19, Z18, Z18

#define SUBTRACT \
	VMOVUPD (DI), Z17; VSUBPD Z16, Z17, Z17; VMOVUPD Z17, (DI); \
	VMOVUPD 64(DI), Z19; VSUBPD Z18, Z19, Z19; VMOVUPD Z19, 64(DI)

TEXT ·mulAVX512(SB), NOSPLIT, $0-24
	MOVQ x+0(FP), SI
	MOVQ a+8(FP), AX
	MOVQ n+16(FP), CX
	EACH(LOAD)
column:
	CLEAR
	EACH(TERM)
	GATHER
	VMOVUPD Z16, (SI)
	VMOVUPD Z18, 64(SI)
	ADDQ $128, SI
	DECQ CX
	JNZ  column
	VZEROUPPER
	RET

// FETCH asks for the storage two rows on, so that assembly will find it in the cache.
#define FETCH PREFETCHT0 (BX); PREFETCHT0 64(BX); PREFETCHT0 128(BX); PREFETCHT0 192(BX); ADDQ $256, BX

TEXT ·mulSubAVX512(SB), NOSPLIT, $0-32
	MOVQ y+0(FP), DI
	MOVQ a+8(FP), AX
	MOVQ x+16(FP), SI
	MOVQ n+24(FP), CX
	LEAQ 9216(DI), BX
	EACH(LOAD)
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

TEXT ·dotSubAVX512(SB), NOSPLIT, $0-32
	MOVQ y+0(FP), DI
	MOVQ a+8(FP), AX
	MOVQ x+16(FP), SI
	MOVQ n+24(FP), CX
	CLEAR
block:
	EACH(LOAD)
	EACH(TERM)
	ADDQ $128, SI
	ADDQ $1024, AX
	DECQ CX
	JNZ  block
	GATHER
	SUBTRACT
	VZEROUPPER
	RET

// PIVOT scales column k, with a 1 in lane k, by the inverse of that lane.
// It leaves the lane's index in Z31 and the other lanes' mask in K1.
#define PIVOT(k, re, im) \
	MOVQ $k, BX; VPBROADCASTQ BX, Z31; \
	MOVL $(255-(1<<k)), BX; KMOVB BX, K1; \
	VPERMPD re, Z31, Z16; VPERMPD im, Z31, Z17; \
	VMULPD Z16, Z16, Z18; VFMADD231PD Z17, Z17, Z18; \
	VDIVPD Z18, Z30, Z18; \
	VBLENDMPD re, Z30, K1, Z20; VMOVAPD.Z im, K1, Z21; \
	VMULPD Z16, Z20, re; VFMADD231PD Z17, Z21, re; \
	VMULPD Z16, Z21, im; VFNMADD231PD Z17, Z20, im; \
	VMULPD Z18, re, re; VMULPD Z18, im, im

// SWEEP clears the pivot's lane of a column, and subtracts that multiple of the pivot column.
#define SWEEP(pre, pim, re, im) \
	VPERMPD re, Z31, Z16; VPERMPD im, Z31, Z17; \
	VMOVAPD.Z re, K1, re; VMOVAPD.Z im, K1, im; \
	VFNMADD231PD pre, Z16, re; VFMADD231PD pim, Z17, re; \
	VFNMADD231PD pim, Z16, im; VFNMADD231PD pre, Z17, im

// ELIMINATE takes the columns in turn from the pivot's, so the next pivot is ready first.
#define ELIMINATE(k, r0, i0, r1, i1, r2, i2, r3, i3, r4, i4, r5, i5, r6, i6, r7, i7) \
	PIVOT(k, r0, i0); SWEEP(r0, i0, r1, i1); SWEEP(r0, i0, r2, i2); SWEEP(r0, i0, r3, i3); \
	SWEEP(r0, i0, r4, i4); SWEEP(r0, i0, r5, i5); SWEEP(r0, i0, r6, i6); SWEEP(r0, i0, r7, i7)

TEXT ·invertAVX512(SB), NOSPLIT, $0-8
	MOVQ a+0(FP), AX
	VBROADCASTSD ·unit(SB), Z30
	EACH(LOAD)
	ELIMINATE(0, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15)
	ELIMINATE(1, Z2, Z3, Z4, Z5, Z6, Z7, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15, Z0, Z1)
	ELIMINATE(2, Z4, Z5, Z6, Z7, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15, Z0, Z1, Z2, Z3)
	ELIMINATE(3, Z6, Z7, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15, Z0, Z1, Z2, Z3, Z4, Z5)
	ELIMINATE(4, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	ELIMINATE(5, Z10, Z11, Z12, Z13, Z14, Z15, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7, Z8, Z9)
	ELIMINATE(6, Z12, Z13, Z14, Z15, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7, Z8, Z9, Z10, Z11)
	ELIMINATE(7, Z14, Z15, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7, Z8, Z9, Z10, Z11, Z12, Z13)
	EACH(STORE)
	VZEROUPPER
	RET

#define LOADD(k, d, one) VMOVUPD (64*k)(DX), d; VMOVUPD ·unit+(64*k)(SB), one

// FILL writes column k from Z16 = mass, Z17 = stiff and Z18 = mass·ω.
#define FILL(k, d, one) \
	VMULPD d, Z16, Z19; VFMADD231PD one, Z17, Z19; VMULPD one, Z18, Z20; \
	STORE(k, Z19, Z20)

TEXT ·assembleAVX512(SB), NOSPLIT, $0-40
	MOVQ blocks+0(FP), AX
	MOVQ entries+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ w+24(FP), BX
	MOVQ d+32(FP), DX
	EACH(LOADD)
	VMOVUPD (BX), Z24
	VMOVUPD 64(BX), Z25
	VMOVUPD 128(BX), Z26
	VMOVUPD 192(BX), Z27
	VMOVUPD 256(BX), Z28
	VMOVUPD 320(BX), Z29
	VMOVUPD 384(BX), Z30
	VMOVUPD 448(BX), Z31
entry:
	VMULPD.BCST      (SI), Z24, Z16
	VFMADD231PD.BCST 8(SI), Z25, Z16
	VFMADD231PD.BCST 16(SI), Z26, Z16
	VMULPD.BCST      24(SI), Z27, Z17
	VFMADD231PD.BCST 32(SI), Z28, Z17
	VFMADD231PD.BCST 40(SI), Z29, Z17
	VFMADD231PD.BCST 48(SI), Z30, Z17
	VFMADD231PD.BCST 56(SI), Z31, Z17
	VMULPD           512(DX), Z16, Z18
	EACH(FILL)
	ADDQ $64, SI
	ADDQ $1024, AX
	DECQ CX
	JNZ  entry
	VZEROUPPER
	RET

#define SCALESUB(at) VMOVUPD at(DI), Z1; VFNMADD231PD at(SI), Z0, Z1; VMOVUPD Z1, at(DI)

TEXT ·scaleSubAVX512(SB), NOSPLIT, $0-32
	MOVQ y+0(FP), DI
	MOVQ d+8(FP), AX
	MOVQ x+16(FP), SI
	MOVQ n+24(FP), CX
	VMOVUPD (AX), Z0
column:
	SCALESUB(0); SCALESUB(64)
	ADDQ $128, SI
	ADDQ $128, DI
	DECQ CX
	JNZ  column
	VZEROUPPER
	RET
