#include "textflag.h"

#define FOUR(x, a, b, c, d) VFMADD231PD x, x, a; VFMADD231PD x, x, b; VFMADD231PD x, x, c; VFMADD231PD x, x, d

TEXT ·loopAVX2(SB), NOSPLIT, $0-8
	MOVQ n+0(FP), CX
	VZEROALL
again:
	FOUR(Y0, Y1, Y2, Y3, Y4); FOUR(Y0, Y5, Y6, Y7, Y8); FOUR(Y0, Y9, Y10, Y11, Y12)
	DECQ CX
	JNZ  again
	VZEROUPPER
	RET

TEXT ·loopAVX512(SB), NOSPLIT, $0-8
	MOVQ n+0(FP), CX
	VZEROALL
again:
	FOUR(Z0, Z1, Z2, Z3, Z4); FOUR(Z0, Z5, Z6, Z7, Z8); FOUR(Z0, Z9, Z10, Z11, Z12)
	DECQ CX
	JNZ  again
	VZEROUPPER
	RET
