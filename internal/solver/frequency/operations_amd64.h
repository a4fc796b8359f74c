// The operations of kernels.h, which are the same for both widths of register.

#define A     AX
#define B     BX
#define C     CX
#define D     DX
#define E     SI
#define N     DI
#define K     R8

#define LOAD(offset, pointer, d)   VMOVUPD (offset)(pointer), d
#define STORE(s, offset, pointer)  VMOVUPD s, (offset)(pointer)
#define SPREAD(offset, pointer, d) VBROADCASTSD (offset)(pointer), d

#define ZERO(d)        VXORPD d, d, d
#define COPY(s, d)     VMOVAPD s, d
#define PLUS(a, b, d)  VADDPD b, a, d
#define MINUS(a, b, d) VSUBPD b, a, d
#define TIMES(a, b, d) VMULPD b, a, d
#define OVER(a, b, d)  VDIVPD b, a, d
#define GAIN(a, b, d)  VFMADD231PD b, a, d
#define LOSE(a, b, d)  VFNMADD231PD b, a, d
#define FOLD(a, b, d)  VFNMADD213PD a, b, d

#define ON(bytes, pointer)     ADDQ $(bytes), pointer
#define BACK(bytes, pointer)   SUBQ $(bytes), pointer
#define START                  MOVQ $MOST_TERMS, K; MOVQ D, E
#define REPEAT(counter, label) DECQ counter; JNZ label
