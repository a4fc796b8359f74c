// NEON kernels; kernels.go says what each computes.
// A register holds two stages, so a Vec is eight consecutive registers: four of Re, then four of Im.

#include "textflag.h"

// Go's assembler lacks most vector arithmetic on doubles, so these macros encode it.
// They take registers by number, with the destination first.
#define ENCODE(op, d, n, m) WORD $((op) | (m)<<16 | (n)<<5 | (d))

#define SUM(d, n, m)         ENCODE(0x4e60d400, d, n, m) // fadd: d = n + m
#define PRODUCT(d, n, m)     ENCODE(0x6e60dc00, d, n, m) // fmul: d = n·m
#define ADD_PRODUCT(d, n, m) ENCODE(0x4e60cc00, d, n, m) // fmla: d += n·m

// These multiply both lanes of n by one lane of m.
#define SET(d, n, m, lane)   ENCODE(0x4fc09000 | (lane)<<11, d, n, m) // fmul: d = n·m[lane]
#define PLUS(d, n, m, lane)  ENCODE(0x4fc01000 | (lane)<<11, d, n, m) // fmla: d += n·m[lane]
#define MINUS(d, n, m, lane) ENCODE(0x4fc05000 | (lane)<<11, d, n, m) // fmls: d −= n·m[lane]

// LANES applies one of those three to all eight stages, and PAIRWISE one of the first three.
#define LANES(op, d, n, m, lane) op(d, n, m, lane); op(d+1, n+1, m, lane); op(d+2, n+2, m, lane); op(d+3, n+3, m, lane)
#define PAIRWISE(op, d, n, m)    op(d, n, m); op(d+1, n+1, m+1); op(d+2, n+2, m+2); op(d+3, n+3, m+3)

// A Vec v times a complex number is BY_RE and BY_IM together. With (PLUS, MINUS),
// BY_IM adds i·v·m[lane] to the Vec d, and with (MINUS, PLUS) it subtracts that.
#define BY_RE(op, d, v, m, lane)        LANES(op, d, v, m, lane); LANES(op, d+4, v+4, m, lane)
#define BY_IM(op, other, d, v, m, lane) LANES(other, d, v+4, m, lane); LANES(op, d+4, v, m, lane)

// The registers hold four Vecs. Sums gather in Y and Z, which gives the sixteen independent
// multiply-adds that the widest cores need in flight. A is a column of a block, and X has its factors.
#define Y 0
#define Z 8
#define A 16
#define X 24

#define Y_RE [V0.D2, V1.D2, V2.D2, V3.D2]
#define Y_IM [V4.D2, V5.D2, V6.D2, V7.D2]
#define Z_RE [V8.D2, V9.D2, V10.D2, V11.D2]
#define Z_IM [V12.D2, V13.D2, V14.D2, V15.D2]
#define A_RE [V16.D2, V17.D2, V18.D2, V19.D2]
#define A_IM [V20.D2, V21.D2, V22.D2, V23.D2]
#define X_RE [V24.D2, V25.D2, V26.D2, V27.D2]
#define X_IM [V28.D2, V29.D2, V30.D2, V31.D2]

// LOAD and STORE move one Vec, and advance the pointer past it.
#define LOAD(from, re, im) VLD1.P 64(from), re; VLD1.P 64(from), im
#define STORE(re, im, to)  VST1.P re, 64(to); VST1.P im, 64(to)

#define ZERO(v) VMOVI $0, v.B16

// ONE_PRODUCT multiplies the block at R3 by the Vec at R2, and advances both pointers.
// The terms of Re x go to Y, and those of Im x go to Z. The operations op and other are PLUS and MINUS
// to add the product, or the reverse to subtract it. The first term takes first: SET if Y starts empty.
#define ONE_TERM(first, op, other, k) \
	LOAD(R3, A_RE, A_IM); \
	BY_RE(first, Y, A, X+k/2, k%2); BY_IM(op, other, Z, A, X+4+k/2, k%2)
#define ONE_PRODUCT(first, op, other) \
	LOAD(R2, X_RE, X_IM); \
	ONE_TERM(first, op, other, 0); ONE_TERM(op, op, other, 1); ONE_TERM(op, op, other, 2); ONE_TERM(op, op, other, 3); \
	ONE_TERM(op, op, other, 4); ONE_TERM(op, op, other, 5); ONE_TERM(op, op, other, 6); ONE_TERM(op, op, other, 7)

#define CLEAR_Z    ZERO(V8); ZERO(V9); ZERO(V10); ZERO(V11); ZERO(V12); ZERO(V13); ZERO(V14); ZERO(V15)
#define ADD_Z_TO_Y PAIRWISE(SUM, Y, Y, Z); PAIRWISE(SUM, Y+4, Y+4, Z+4)

// TWO_PRODUCTS multiplies the block at R1 by the two Vecs at R2, into Y and Z, so that each column
// is loaded once for both. X holds four stages of the two Vecs at a time. It advances R2.
#define FOUR_STAGES(at) \
	FLDPQ (at)(R2), (F24, F25); FLDPQ (at+64)(R2), (F26, F27); \
	FLDPQ (at+128)(R2), (F28, F29); FLDPQ (at+192)(R2), (F30, F31)
#define TWO_TERMS(first, op, other, k) \
	LOAD(R3, A_RE, A_IM); \
	BY_RE(first, Y, A, X+k/2, k%2); BY_RE(first, Z, A, X+4+k/2, k%2); \
	BY_IM(op, other, Y, A, X+2+k/2, k%2); BY_IM(op, other, Z, A, X+6+k/2, k%2)
#define FOUR_COLUMNS(first, op, other) \
	TWO_TERMS(first, op, other, 0); TWO_TERMS(op, op, other, 1); TWO_TERMS(op, op, other, 2); TWO_TERMS(op, op, other, 3)
#define TWO_PRODUCTS(first, op, other) \
	MOVD R1, R3; \
	FOUR_STAGES(0); FOUR_COLUMNS(first, op, other); \
	FOUR_STAGES(32); FOUR_COLUMNS(op, op, other); \
	ADD $256, R2

TEXT ·mulNEON(SB), NOSPLIT, $0-24
	MOVD x+0(FP), R0
	MOVD a+8(FP), R1
	MOVD n+16(FP), R4
	MOVD R0, R2
	LSR  $1, R4, R5
	CBZ  R5, odd
pair:
	TWO_PRODUCTS(SET, PLUS, MINUS)
	STORE(Y_RE, Y_IM, R0)
	STORE(Z_RE, Z_IM, R0)
	SUB  $1, R5
	CBNZ R5, pair
odd:
	TBZ  $0, R4, done
	MOVD R1, R3
	CLEAR_Z
	ONE_PRODUCT(SET, PLUS, MINUS)
	ADD_Z_TO_Y
	STORE(Y_RE, Y_IM, R0)
done:
	RET

TEXT ·mulSubNEON(SB), NOSPLIT, $0-32
	MOVD y+0(FP), R0
	MOVD a+8(FP), R1
	MOVD x+16(FP), R2
	MOVD n+24(FP), R4
	MOVD R0, R6
	LSR  $1, R4, R5
	CBZ  R5, odd
pair:
	LOAD(R6, Y_RE, Y_IM)
	LOAD(R6, Z_RE, Z_IM)
	TWO_PRODUCTS(MINUS, MINUS, PLUS)
	STORE(Y_RE, Y_IM, R0)
	STORE(Z_RE, Z_IM, R0)
	SUB  $1, R5
	CBNZ R5, pair
odd:
	TBZ  $0, R4, done
	MOVD R1, R3
	LOAD(R6, Y_RE, Y_IM)
	CLEAR_Z
	ONE_PRODUCT(MINUS, MINUS, PLUS)
	ADD_Z_TO_Y
	STORE(Y_RE, Y_IM, R0)
done:
	RET

TEXT ·dotSubNEON(SB), NOSPLIT, $0-32
	MOVD y+0(FP), R0
	MOVD a+8(FP), R3
	MOVD x+16(FP), R2
	MOVD n+24(FP), R4
	MOVD R0, R6
	LOAD(R6, Y_RE, Y_IM)
	CLEAR_Z
block:
	ONE_PRODUCT(MINUS, MINUS, PLUS)
	SUB  $1, R4
	CBNZ R4, block
	ADD_Z_TO_Y
	STORE(Y_RE, Y_IM, R0)
	RET

// The inverse is unrolled, since an instruction fixes the lane that it works on. The block is
// at R0, and F30 = 1 and F31 = 0. The lanes re and im are where Y holds stage k.
//
// TAKE loads column j: its stage k into F24 and F25, and the other stages into Y.
// Stage k of Y becomes the real number in the register fill.
#define TAKE(j, k, re, im, fill) \
	FMOVD (128*(j)+8*k)(R0), F24; FMOVD (128*(j)+8*k+64)(R0), F25; \
	FLDPQ (128*(j))(R0), (F0, F1); FLDPQ (128*(j)+32)(R0), (F2, F3); \
	FLDPQ (128*(j)+64)(R0), (F4, F5); FLDPQ (128*(j)+96)(R0), (F6, F7); \
	VMOV fill.D[0], re; VMOV V31.D[0], im
#define PUT(j, r0, r1, r2, r3, i0, i1, i2, i3) \
	FSTPQ (r0, r1), (128*(j))(R0); FSTPQ (r2, r3), (128*(j)+32)(R0); \
	FSTPQ (i0, i1), (128*(j)+64)(R0); FSTPQ (i2, i3), (128*(j)+96)(R0)

// DIVIDE divides column k by its pivot c, as a product with conj(c)/|c|², and keeps it in A.
#define DIVIDE(k, re, im) \
	TAKE(k, k, re, im, V30); \
	FMULD F24, F24, F26; FMADDD F25, F26, F25, F26; FDIVD F26, F24; FDIVD F26, F25; \
	BY_RE(SET, A, Y, X, 0); BY_IM(MINUS, PLUS, A, Y, X+1, 0); \
	PUT(k, F16, F17, F18, F19, F20, F21, F22, F23)

// SWEEP eliminates stage k from column j.
#define SWEEP(j, k, re, im) \
	TAKE((j)%8, k, re, im, V31); \
	BY_RE(MINUS, Y, A, X, 0); BY_IM(MINUS, PLUS, Y, A, X+1, 0); \
	PUT((j)%8, F0, F1, F2, F3, F4, F5, F6, F7)

// The next pivot's column is swept first, so that its division can overlap the other sweeps.
#define PIVOT(k, re, im) \
	DIVIDE(k, re, im); \
	SWEEP(k+1, k, re, im); SWEEP(k+2, k, re, im); SWEEP(k+3, k, re, im); SWEEP(k+4, k, re, im); \
	SWEEP(k+5, k, re, im); SWEEP(k+6, k, re, im); SWEEP(k+7, k, re, im)

TEXT ·invertNEON(SB), NOSPLIT, $0-8
	MOVD  a+0(FP), R0
	FMOVD $1.0, F30
	ZERO(V31)
	PIVOT(0, V0.D[0], V4.D[0])
	PIVOT(1, V0.D[1], V4.D[1])
	PIVOT(2, V1.D[0], V5.D[0])
	PIVOT(3, V1.D[1], V5.D[1])
	PIVOT(4, V2.D[0], V6.D[0])
	PIVOT(5, V2.D[1], V6.D[1])
	PIVOT(6, V3.D[0], V7.D[0])
	PIVOT(7, V3.D[1], V7.D[1])
	RET

// WEIGH sums the entry at R1 with the weights at R2, and advances R1. With ω at R5, it leaves
// the mass in the first half of Z, and stiff + iω·mass in A.
#define MASS Z
#define WEIGHT(op, sum, k) VLD1.P 64(R3), Z_IM; LANES(op, sum, Z+4, X+k/2, k%2)
#define WEIGH \
	VLD1.P 64(R1), [V24.D2, V25.D2, V26.D2, V27.D2]; \
	MOVD R2, R3; \
	WEIGHT(SET, MASS, 0); WEIGHT(PLUS, MASS, 1); WEIGHT(PLUS, MASS, 2); \
	WEIGHT(SET, A, 3); WEIGHT(PLUS, A, 4); WEIGHT(PLUS, A, 5); WEIGHT(PLUS, A, 6); WEIGHT(PLUS, A, 7); \
	VLD1 (R5), A_IM; PAIRWISE(PRODUCT, A+4, A+4, MASS)

// FILL writes column k of a block at R0: the mass times D's column at R3, plus stage k of A,
// which V28 = (1, 0) or V29 = (0, 1) picks out. The rest of Im Y must be zero.
#define FILL(k) \
	VLD1.P 64(R3), Y_RE; PAIRWISE(PRODUCT, Y, Y, MASS); \
	ADD_PRODUCT(Y+k/2, A+k/2, 28+k%2); PRODUCT(Y+4+k/2, A+4+k/2, 28+k%2); \
	STORE(Y_RE, Y_IM, R0)

TEXT ·assembleNEON(SB), NOSPLIT, $0-40
	MOVD  blocks+0(FP), R0
	MOVD  entries+8(FP), R1
	MOVD  n+16(FP), R4
	MOVD  w+24(FP), R2
	MOVD  d+32(FP), R6
	ADD   $512, R6, R5
	FMOVD $1.0, F28
	VEXT  $8, V28.B16, V28.B16, V29.B16
	ZERO(V4); ZERO(V5); ZERO(V6); ZERO(V7)
entry:
	WEIGH
	MOVD R6, R3
	FILL(0); FILL(1); ZERO(V4)
	FILL(2); FILL(3); ZERO(V5)
	FILL(4); FILL(5); ZERO(V6)
	FILL(6); FILL(7); ZERO(V7)
	SUB  $1, R4
	CBNZ R4, entry
	RET

TEXT ·residualNEON(SB), NOSPLIT, $0-48
	MOVD z+0(FP), R0
	MOVD entries+8(FP), R1
	MOVD z0+16(FP), R7
	MOVD n+24(FP), R4
	MOVD w+32(FP), R2
	MOVD omega+40(FP), R5
	MOVD R0, R6
	LOAD(R6, Y_RE, Y_IM)
entry:
	WEIGH
	FMOVQ.P 16(R7), F28
	BY_RE(MINUS, Y, A, 28, 0)
	BY_IM(MINUS, PLUS, Y, A, 28, 1)
	SUB  $1, R4
	CBNZ R4, entry
	STORE(Y_RE, Y_IM, R0)
	RET

TEXT ·shiftNEON(SB), NOSPLIT, $0-24
	MOVD z+0(FP), R0
	MOVD z0+8(FP), R1
	MOVD n+16(FP), R4
	MOVD R0, R6
unknown:
	LOAD(R6, Y_RE, Y_IM)
	VLD2R.P 16(R1), [V24.D2, V25.D2] // Re z0 and Im z0, each in both lanes
	SUM(Y, Y, X); SUM(Y+1, Y+1, X); SUM(Y+2, Y+2, X); SUM(Y+3, Y+3, X)
	SUM(Y+4, Y+4, X+1); SUM(Y+5, Y+5, X+1); SUM(Y+6, Y+6, X+1); SUM(Y+7, Y+7, X+1)
	STORE(Y_RE, Y_IM, R0)
	SUB  $1, R4
	CBNZ R4, unknown
	RET
