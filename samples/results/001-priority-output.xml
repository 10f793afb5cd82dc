<?xml version="1.0"?>
<!-- Made up, in the shape of DAZzle's output, for the first batch of the sample shop. Its prices are not real. -->
<DAZzle>
  <Package ID="1">
    <ReferenceID>#1009</ReferenceID>
    <ToName>Max Example</ToName>
    <ToReturnCode>21</ToReturnCode>
    <Status>Rejected (-3)</Status>
  </Package>
  <Package ID="2">
    <ReferenceID>#1004</ReferenceID>
    <ToName>Kim Example</ToName>
    <ToReturnCode>31</ToReturnCode>
    <Status>Success</Status>
    <PIC>9400100000000000000006</PIC>
    <FinalPostage>18.40</FinalPostage>
    <PostmarkDate>20261221</PostmarkDate>
  </Package>
  <Package ID="3">
    <ReferenceID>#1001</ReferenceID>
    <ToName>Pat Example</ToName>
    <ToReturnCode>31</ToReturnCode>
    <Status>Success</Status>
    <PIC>9400100000000000000013</PIC>
    <FinalPostage>9.10</FinalPostage>
    <PostmarkDate>20261221</PostmarkDate>
  </Package>
</DAZzle>
