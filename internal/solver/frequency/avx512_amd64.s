// The kernels of kernels.h, on eight lanes.

#include "textflag.h"
#include "operations_amd64.h"
#include "kernels.h"

#define R_0  Z0
#define R_1  Z1
#define R_2  Z2
#define R_3  Z3
#define R_4  Z4
#define R_5  Z5
#define R_6  Z6
#define R_7  Z7
#define R_8  Z8
#define R_9  Z9
#define R_10 Z10
#define R_11 Z11
#define R_12 Z12
#define R_13 Z13
#define R_14 Z14

#define UNLESS_ABOVE(a, b, label) VCMPPD $14, b, a, K1; KORTESTB K1, K1; JZ label

TEXT ·transferAVX512(SB), NOSPLIT, $0-40
	MOVQ matrices+0(FP), A
	MOVQ r+8(FP), B
	MOVQ equation+16(FP), C
	MOVQ reciprocals+24(FP), D
	MOVQ n+32(FP), N
	TRANSFER
	VZEROUPPER
	RET

TEXT ·driveAVX512(SB), NOSPLIT, $0-48
	MOVQ loads+0(FP), A
	MOVQ phasors+8(FP), B
	MOVQ omega+16(FP), C
	MOVQ terms+24(FP), D
	MOVQ turns+32(FP), E
	MOVQ n+40(FP), N
	DRIVE
	VZEROUPPER
	RET

TEXT ·outwardAVX512(SB), NOSPLIT, $0-32
	MOVQ sweep+0(FP), A
	MOVQ matrices+8(FP), B
	MOVQ loads+16(FP), C
	MOVQ n+24(FP), N
	OUTWARD
	VZEROUPPER
	RET

TEXT ·inwardAVX512(SB), NOSPLIT, $0-32
	MOVQ sweep+0(FP), A
	MOVQ matrices+8(FP), B
	MOVQ loads+16(FP), C
	MOVQ n+24(FP), N
	INWARD
	VZEROUPPER
	RET
