/* The LLVM C API, loaded on first use: `llvm.GetOperand` is LLVMGetOperand. */
#ifndef MAXCORE_READ_LLVM_API_H
#define MAXCORE_READ_LLVM_API_H

#include <llvm-c/Analysis.h>
#include <llvm-c/Core.h>
#include <llvm-c/DebugInfo.h>
#include <llvm-c/IRReader.h>
#include <llvm-c/Target.h>

// clang-format off
#define LLVM_FUNCTIONS(X)                                                                          \
  X(ABISizeOfType) X(AliasGetAliasee) X(ConstIntGetSExtValue) X(ContextCreate) X(ContextDispose)   \
  X(ContextSetDiagnosticHandler) X(CountBasicBlocks) X(CountIncoming) X(CountParams)               \
  X(CountStructElementTypes) X(CreateBuilderInContext) X(CreateMemoryBufferWithMemoryRangeCopy)    \
  X(DIFileGetFilename) X(DIGlobalVariableExpressionGetVariable) X(DILocationGetLine)               \
  X(DIScopeGetFile) X(DISubprogramGetLine) X(DITypeGetFlags) X(DITypeGetName)                      \
  X(DITypeGetOffsetInBits) X(DITypeGetSizeInBits) X(DisposeBuilder) X(DisposeMessage)              \
  X(DisposeValueMetadataEntries) X(GetAllocatedType) X(GetArrayLength) X(GetBasicBlockParent)      \
  X(GetBasicBlockTerminator) X(GetCallSiteEnumAttribute) X(GetCalledValue) X(GetCondition)         \
  X(GetConstOpcode) X(GetElementAsConstant) X(GetElementType) X(GetEnumAttributeAtIndex)           \
  X(GetEnumAttributeKindForName) X(GetFirstBasicBlock) X(GetFirstFunction) X(GetFirstInstruction)  \
  X(GetFirstUse) X(GetGEPSourceElementType) X(GetICmpPredicate) X(GetIncomingBlock)                \
  X(GetIncomingValue) X(GetInitializer) X(GetInstructionOpcode) X(GetInstructionParent)            \
  X(GetIntTypeWidth) X(GetLinkage) X(GetMDKindIDInContext) X(GetMDNodeNumOperands)                 \
  X(GetMDNodeOperands) X(GetMDString) X(GetMetadata) X(GetMetadataKind) X(GetModuleDataLayout)     \
  X(GetNextBasicBlock) X(GetNextFunction) X(GetNextInstruction) X(GetNextUse)                      \
  X(GetNumArgOperands) X(GetNumOperands) X(GetNumSuccessors) X(GetOperand) X(GetOrdering)          \
  X(GetParam) X(GetReturnType) X(GetSubprogram) X(GetSuccessor) X(GetTypeAttributeValue)           \
  X(GetTypeKind) X(GetUndef) X(GetUser) X(GetValueKind) X(GetValueName2) X(GetVolatile)            \
  X(GlobalCopyAllMetadata) X(GlobalGetValueType) X(InsertIntoBuilder) X(InstructionClone)          \
  X(InstructionEraseFromParent) X(InstructionGetDebugLoc) X(IsConditional) X(IsDeclaration)        \
  X(IsGlobalConstant) X(MetadataAsValue) X(OffsetOfElement) X(ParseIRInContext)                    \
  X(PositionBuilderBefore) X(PrintValueToString) X(SetOperand) X(StoreSizeOfType)                  \
  X(StructGetTypeAtIndex) X(TypeIsSized) X(TypeOf) X(ValueAsMetadata)                              \
  X(ValueMetadataEntriesGetMetadata) X(VerifyModule)
// clang-format on

#define LLVM_FIELD(name) __typeof__(LLVM##name) *name;
typedef struct {
  LLVM_FUNCTIONS(LLVM_FIELD)
} LlvmApi;
#undef LLVM_FIELD

/* Usable once llvm_load() has succeeded. */
extern LlvmApi llvm;

#endif
