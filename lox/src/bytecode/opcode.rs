//! The instruction set, as one table.
//!
//! The encoder, the verifier and the disassembler all read this table. A new instruction needs a
//! row here, an arm in `vm/run.rs`, and something in the compiler that emits it.

use std::fmt;

use crate::spelling::screaming_snake;

/// The size of an operand. All operands are little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    U8 = 1,
    U16 = 2,
    U24 = 3,
    U32 = 4,
    U64 = 8,
}

impl Width {
    pub fn bytes(self) -> usize {
        self as usize
    }

    pub fn holds(self, value: u64) -> bool {
        value <= u64::MAX >> (64 - 8 * self.bytes())
    }
}

/// What an operand means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// The index of a number or string among the constants.
    Literal(Width),
    /// The index of a name among the constants.
    Name(Width),
    /// The index of a function among the constants. Its captures follow the instruction.
    Function(Width),
    /// A stack slot, counted from the start of the frame.
    Local(Width),
    /// An index into the running closure's upvalues.
    Upvalue(Width),
    /// The slot of a global variable.
    Global,
    /// The index of a site: a property name with its inline cache.
    Site,
    /// How many more values the instruction pops, beyond those in the table.
    Arguments,
    /// A [`Relation`].
    Comparison,
    /// The bits of a number.
    Number,
    /// A distance forward from the end of the instruction.
    Forward(Width),
    /// A distance back from the end of the instruction.
    Backward(Width),
}

impl Operand {
    pub fn width(self) -> Width {
        use Operand::*;
        match self {
            Literal(width) | Name(width) | Function(width) | Local(width) | Upvalue(width) => width,
            Forward(width) | Backward(width) => width,
            Arguments | Comparison => Width::U8,
            Global | Site => Width::U32,
            Number => Width::U64,
        }
    }
}

macro_rules! instruction_set {
    ($($name:ident [$($operand:expr),*] $pops:literal -> $pushes:literal;)*) => {
        /// The first byte of an instruction.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        pub enum OpCode {
            $($name,)*
        }

        impl OpCode {
            /// Every opcode, at the index of its byte.
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            pub fn operands(self) -> &'static [Operand] {
                use {Operand::*, Width::*};
                match self {
                    $(Self::$name => &[$($operand),*],)*
                }
            }

            /// How many values the instruction pops, and how many it then pushes.
            pub fn stack_effect(self) -> (usize, usize) {
                match self {
                    $(Self::$name => ($pops, $pushes),)*
                }
            }
        }
    };
}

instruction_set! {
    // The book's instructions, in the book's order.
    Constant              [Literal(U8)]             0 -> 1;
    Nil                   []                        0 -> 1;
    True                  []                        0 -> 1;
    False                 []                        0 -> 1;
    Pop                   []                        1 -> 0;
    GetLocal              [Local(U8)]               0 -> 1;
    SetLocal              [Local(U8)]               1 -> 1;
    GetGlobal             [Name(U8)]                0 -> 1;
    DefineGlobal          [Name(U8)]                1 -> 0;
    SetGlobal             [Name(U8)]                1 -> 1;
    GetUpvalue            [Upvalue(U8)]             0 -> 1;
    SetUpvalue            [Upvalue(U8)]             1 -> 1;
    GetProperty           [Name(U8)]                1 -> 1;
    SetProperty           [Name(U8)]                2 -> 1;
    GetSuper              [Name(U8)]                2 -> 1;
    Equal                 []                        2 -> 1;
    Greater               []                        2 -> 1;
    Less                  []                        2 -> 1;
    Add                   []                        2 -> 1;
    Subtract              []                        2 -> 1;
    Multiply              []                        2 -> 1;
    Divide                []                        2 -> 1;
    Not                   []                        1 -> 1;
    Negate                []                        1 -> 1;
    Print                 []                        1 -> 0;
    Jump                  [Forward(U16)]            0 -> 0;
    JumpIfFalse           [Forward(U16)]            1 -> 1;
    Loop                  [Backward(U16)]           0 -> 0;
    Call                  [Arguments]               1 -> 1;
    Invoke                [Name(U8), Arguments]     1 -> 1;
    SuperInvoke           [Name(U8), Arguments]     2 -> 1;
    Closure               [Function(U8)]            0 -> 1;
    CloseUpvalue          []                        1 -> 0;
    Return                []                        1 -> 0;
    Class                 [Name(U8)]                0 -> 1;
    Inherit               []                        2 -> 1;
    Method                [Name(U8)]                2 -> 1;

    // The same with wide operands, which lift the book's limits.
    ConstantLong          [Literal(U24)]            0 -> 1;
    GetLocalLong          [Local(U24)]              0 -> 1;
    SetLocalLong          [Local(U24)]              1 -> 1;
    GetUpvalueLong        [Upvalue(U24)]            0 -> 1;
    SetUpvalueLong        [Upvalue(U24)]            1 -> 1;
    GetSuperLong          [Name(U24)]               2 -> 1;
    ClosureLong           [Function(U24)]           0 -> 1;
    ClassLong             [Name(U24)]               0 -> 1;
    MethodLong            [Name(U24)]               2 -> 1;
    JumpLong              [Forward(U32)]            0 -> 0;
    JumpIfFalseLong       [Forward(U32)]            1 -> 1;
    LoopLong              [Backward(U32)]           0 -> 0;

    // Globals by slot, and properties through an inline cache.
    GetGlobalSlot         [Global]                  0 -> 1;
    DefineGlobalSlot      [Global]                  1 -> 0;
    SetGlobalSlot         [Global]                  1 -> 1;
    GetPropertyCached     [Site]                    1 -> 1;
    SetPropertyCached     [Site]                    2 -> 1;
    InvokeCached          [Site, Arguments]         1 -> 1;
    SuperInvokeCached     [Site, Arguments]         2 -> 1;

    // Fused instructions. `compiler/fuse.rs` shows what each stands for.
    SetLocalPop           [Local(U8)]               1 -> 0;
    SetUpvaluePop         [Upvalue(U8)]             1 -> 0;
    SetGlobalPop          [Global]                  1 -> 0;
    SetPropertyPop        [Site]                    2 -> 0;
    GetLocalProperty      [Local(U8), Site]         0 -> 1;
    AddNumber             [Number]                  1 -> 1;
    SubtractNumber        [Number]                  1 -> 1;
    MultiplyNumber        [Number]                  1 -> 1;
    DivideNumber          [Number]                  1 -> 1;
    AddLocal              [Local(U8)]               1 -> 1;
    SubtractLocal         [Local(U8)]               1 -> 1;
    MultiplyLocal         [Local(U8)]               1 -> 1;
    LocalAddNumber        [Local(U8), Number]       0 -> 1;
    LocalSubtractNumber   [Local(U8), Number]       0 -> 1;
    IncrementLocal        [Local(U8), Number]       0 -> 0;
    ReturnNil             []                        0 -> 0;
    ReturnLocal           [Local(U8)]               0 -> 0;
    PopJumpIfFalse        [Forward(U32)]            1 -> 0;
    PopJumpIfTrue         [Forward(U32)]            1 -> 0;
    JumpUnless            [Comparison, Forward(U32)]                    2 -> 0;
    JumpUnlessNumber      [Comparison, Number, Forward(U32)]            1 -> 0;
    JumpUnlessLocal       [Local(U8), Comparison, Number, Forward(U32)] 0 -> 0;

    // String interpolation.
    Join                  [Arguments]               0 -> 1;
}

impl OpCode {
    /// The instruction that does the same with a wider operand.
    pub fn long(self) -> Option<Self> {
        use OpCode::*;
        Some(match self {
            Constant => ConstantLong,
            GetLocal => GetLocalLong,
            SetLocal => SetLocalLong,
            GetUpvalue => GetUpvalueLong,
            SetUpvalue => SetUpvalueLong,
            GetSuper => GetSuperLong,
            Closure => ClosureLong,
            Class => ClassLong,
            Method => MethodLong,
            Jump => JumpLong,
            JumpIfFalse => JumpIfFalseLong,
            Loop => LoopLong,
            _ => return None,
        })
    }

    /// Whether the instruction after this one can run next.
    pub fn falls_through(self) -> bool {
        use OpCode::*;
        !matches!(
            self,
            Jump | JumpLong | Loop | LoopLong | Return | ReturnNil | ReturnLocal
        )
    }
}

/// Spells the name as the book does: `GetLocal` is `OP_GET_LOCAL`.
impl fmt::Display for OpCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("OP_{}", screaming_snake(self)))
    }
}

/// A comparison operator, as the set of orderings for which it is true.
///
/// One bit each for less, equal and greater lets one instruction serve all six operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relation(pub u8);

impl Relation {
    pub const LESS: Self = Self(0b001);
    pub const EQUAL: Self = Self(0b010);
    pub const GREATER: Self = Self(0b100);
    pub const NOT_EQUAL: Self = Self::EQUAL.negated();

    pub const fn negated(self) -> Self {
        Self(self.0 ^ 0b111)
    }

    /// Compares two numbers, neither of them NaN.
    #[inline(always)]
    pub fn holds(self, a: f64, b: f64) -> bool {
        let ordering = u8::from(a >= b) + u8::from(a > b);
        (self.0 >> ordering) & 1 != 0
    }

    pub fn includes_equal(self) -> bool {
        self.0 & Self::EQUAL.0 != 0
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["never", "<", "==", "<=", ">", "!=", ">=", "always"][usize::from(self.0 & 0b111)])
    }
}
