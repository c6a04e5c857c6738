<!--
  PureHDF, which reads MATLAB 7.3 files, makes generic methods by reflection. Ahead of time, each must be named for every
  type that Mat73Reader.cs reads.
-->
<Directives>
  <Application>
    <Assembly Name="PureHDF">
      <Type Name="PureHDF.VOL.Native.NativeDataset">
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.Double[], System.Private.CoreLib" /><GenericArgument Name="System.Double, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.Single[], System.Private.CoreLib" /><GenericArgument Name="System.Single, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.Int64[], System.Private.CoreLib" /><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.UInt64[], System.Private.CoreLib" /><GenericArgument Name="System.UInt64, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.Int32[], System.Private.CoreLib" /><GenericArgument Name="System.Int32, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.UInt32[], System.Private.CoreLib" /><GenericArgument Name="System.UInt32, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.Int16[], System.Private.CoreLib" /><GenericArgument Name="System.Int16, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.UInt16[], System.Private.CoreLib" /><GenericArgument Name="System.UInt16, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.SByte[], System.Private.CoreLib" /><GenericArgument Name="System.SByte, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="System.Byte[], System.Private.CoreLib" /><GenericArgument Name="System.Byte, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required"><GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1[], PureHDF" /><GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeAttribute">
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required"><GenericArgument Name="System.String, System.Private.CoreLib" /><GenericArgument Name="System.String, System.Private.CoreLib" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.DatatypeMessage">
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.Double, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.Single, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.UInt64, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.Int32, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.UInt32, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.Int16, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.UInt16, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.SByte, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.Byte, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" /></Method>
      </Type>
    </Assembly>
    <Assembly Name="System.Private.CoreLib">
      <Type Name="System.Runtime.CompilerServices.RuntimeHelpers">
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.Double, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.Single, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.UInt64, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.Int32, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.UInt32, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.Int16, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.UInt16, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.SByte, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.Byte, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.String, System.Private.CoreLib" /></Method>
      </Type>
    </Assembly>
  </Application>
</Directives>
