<fix type="FIX" major="4" minor="4" servicepack="0">
 <header>
  <field name="BeginString" required="Y" />
  <field name="BodyLength" required="Y" />
  <field name="MsgType" required="Y" />
  <field name="SenderCompID" required="Y" />
  <field name="TargetCompID" required="Y" />
  <field name="OnBehalfOfCompID" required="N" />
  <field name="DeliverToCompID" required="N" />
  <field name="SecureDataLen" required="N" />
  <field name="SecureData" required="N" />
  <field name="MsgSeqNum" required="Y" />
  <field name="SenderSubID" required="N" />
  <field name="SenderLocationID" required="N" />
  <field name="TargetSubID" required="N" />
  <field name="TargetLocationID" required="N" />
  <field name="OnBehalfOfSubID" required="N" />
  <field name="OnBehalfOfLocationID" required="N" />
  <field name="DeliverToSubID" required="N" />
  <field name="DeliverToLocationID" required="N" />
  <field name="PossDupFlag" required="N" />
  <field name="PossResend" required="N" />
  <field name="SendingTime" required="Y" />
  <field name="OrigSendingTime" required="N" />
  <field name="XmlDataLen" required="N" />
  <field name="XmlData" required="N" />
  <field name="MessageEncoding" required="N" />
  <field name="LastMsgSeqNumProcessed" required="N" />
  <group name="NoHops" required="N">
   <field name="HopCompID" required="N" />
   <field name="HopSendingTime" required="N" />
   <field name="HopRefID" required="N" />
  </group>
 </header>
 <messages>
  <message name="Heartbeat" msgtype="0" msgcat="admin">
   <field name="TestReqID" required="N" />
  </message>
  <message name="TestRequest" msgtype="1" msgcat="admin">
   <field name="TestReqID" required="Y" />
  </message>
  <message name="ResendRequest" msgtype="2" msgcat="admin">
   <field name="BeginSeqNo" required="Y" />
   <field name="EndSeqNo" required="Y" />
  </message>
  <message name="Reject" msgtype="3" msgcat="admin">
   <field name="RefSeqNum" required="Y" />
   <field name="RefTagID" required="N" />
   <field name="RefMsgType" required="N" />
   <field name="SessionRejectReason" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
  <message name="SequenceReset" msgtype="4" msgcat="admin">
   <field name="GapFillFlag" required="N" />
   <field name="NewSeqNo" required="Y" />
  </message>
  <message name="Logout" msgtype="5" msgcat="admin">
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
  <message name="Logon" msgtype="A" msgcat="admin">
   <field name="EncryptMethod" required="Y" />
   <field name="HeartBtInt" required="Y" />
   <field name="RawDataLength" required="N" />
   <field name="RawData" required="N" />
   <field name="ResetSeqNumFlag" required="N" />
   <field name="NextExpectedMsgSeqNum" required="N" />
   <field name="MaxMessageSize" required="N" />
   <group name="NoMsgTypes" required="N">
    <field name="RefMsgType" required="N" />
    <field name="MsgDirection" required="N" />
   </group>
   <field name="TestMessageIndicator" required="N" />
   <field name="Username" required="N" />
   <field name="Password" required="N" />
   <field name="CancelOnDisconnect" required="N" />
  </message>
  <message name="NewOrderSingle" msgtype="D" msgcat="app">
   <field name="ClOrdID" required="Y" />
   <field name="SecondaryClOrdID" required="N" />
   <field name="ClOrdLinkID" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="TradeOriginationDate" required="N" />
   <field name="TradeDate" required="N" />
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <field name="DayBookingInst" required="N" />
   <field name="BookingUnit" required="N" />
   <field name="PreallocMethod" required="N" />
   <field name="AllocID" required="N" />
   <group name="NoAllocs" required="N">
    <field name="AllocAccount" required="N" />
    <field name="AllocAcctIDSource" required="N" />
    <field name="AllocSettlCurrency" required="N" />
    <field name="IndividualAllocID" required="N" />
    <group name="NoNestedPartyIDs" required="N">
     <field name="NestedPartyID" required="N" />
     <field name="NestedPartyIDSource" required="N" />
     <field name="NestedPartyRole" required="N" />
     <group name="NoNestedPartySubIDs" required="N">
      <field name="NestedPartySubID" required="N" />
      <field name="NestedPartySubIDType" required="N" />
     </group>
    </group>
    <field name="AllocQty" required="N" />
   </group>
   <field name="SettlType" required="N" />
   <field name="SettlDate" required="N" />
   <field name="CashMargin" required="N" />
   <field name="ClearingFeeIndicator" required="N" />
   <field name="HandlInst" required="N" />
   <field name="ExecInst" required="N" />
   <field name="MinQty" required="N" />
   <field name="MaxFloor" required="N" />
   <field name="ExDestination" required="N" />
   <group name="NoTradingSessions" required="N">
    <field name="TradingSessionID" required="N" />
    <field name="TradingSessionSubID" required="N" />
   </group>
   <field name="ProcessCode" required="N" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="AgreementDesc" required="N" />
   <field name="AgreementID" required="N" />
   <field name="AgreementDate" required="N" />
   <field name="AgreementCurrency" required="N" />
   <field name="TerminationType" required="N" />
   <field name="StartDate" required="N" />
   <field name="EndDate" required="N" />
   <field name="DeliveryType" required="N" />
   <field name="MarginRatio" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <field name="PrevClosePx" required="N" />
   <field name="Side" required="Y" />
   <field name="LocateReqd" required="N" />
   <field name="TransactTime" required="Y" />
   <group name="NoStipulations" required="N">
    <field name="StipulationType" required="N" />
    <field name="StipulationValue" required="N" />
   </group>
   <field name="QtyType" required="N" />
   <field name="OrderQty" required="N" />
   <field name="CashOrderQty" required="N" />
   <field name="OrderPercent" required="N" />
   <field name="RoundingDirection" required="N" />
   <field name="RoundingModulus" required="N" />
   <field name="OrdType" required="Y" />
   <field name="PriceType" required="N" />
   <field name="Price" required="N" />
   <field name="StopPx" required="N" />
   <field name="Spread" required="N" />
   <field name="BenchmarkCurveCurrency" required="N" />
   <field name="BenchmarkCurveName" required="N" />
   <field name="BenchmarkCurvePoint" required="N" />
   <field name="BenchmarkPrice" required="N" />
   <field name="BenchmarkPriceType" required="N" />
   <field name="BenchmarkSecurityID" required="N" />
   <field name="BenchmarkSecurityIDSource" required="N" />
   <field name="YieldType" required="N" />
   <field name="Yield" required="N" />
   <field name="YieldCalcDate" required="N" />
   <field name="YieldRedemptionDate" required="N" />
   <field name="YieldRedemptionPrice" required="N" />
   <field name="YieldRedemptionPriceType" required="N" />
   <field name="Currency" required="N" />
   <field name="ComplianceID" required="N" />
   <field name="SolicitedFlag" required="N" />
   <field name="IOIID" required="N" />
   <field name="QuoteID" required="N" />
   <field name="TimeInForce" required="N" />
   <field name="EffectiveTime" required="N" />
   <field name="ExpireDate" required="N" />
   <field name="ExpireTime" required="N" />
   <field name="GTBookingInst" required="N" />
   <field name="Commission" required="N" />
   <field name="CommType" required="N" />
   <field name="CommCurrency" required="N" />
   <field name="FundRenewWaiv" required="N" />
   <field name="OrderCapacity" required="N" />
   <field name="OrderRestrictions" required="N" />
   <field name="CustOrderCapacity" required="N" />
   <field name="ForexReq" required="N" />
   <field name="SettlCurrency" required="N" />
   <field name="BookingType" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <field name="SettlDate2" required="N" />
   <field name="OrderQty2" required="N" />
   <field name="Price2" required="N" />
   <field name="PositionEffect" required="N" />
   <field name="CoveredOrUncovered" required="N" />
   <field name="MaxShow" required="N" />
   <field name="PegOffsetValue" required="N" />
   <field name="PegMoveType" required="N" />
   <field name="PegOffsetType" required="N" />
   <field name="PegLimitType" required="N" />
   <field name="PegRoundDirection" required="N" />
   <field name="PegScope" required="N" />
   <field name="DiscretionInst" required="N" />
   <field name="DiscretionOffsetValue" required="N" />
   <field name="DiscretionMoveType" required="N" />
   <field name="DiscretionOffsetType" required="N" />
   <field name="DiscretionLimitType" required="N" />
   <field name="DiscretionRoundDirection" required="N" />
   <field name="DiscretionScope" required="N" />
   <field name="TargetStrategy" required="N" />
   <field name="TargetStrategyParameters" required="N" />
   <field name="ParticipationRate" required="N" />
   <field name="CancellationRights" required="N" />
   <field name="MoneyLaunderingStatus" required="N" />
   <field name="RegistID" required="N" />
   <field name="Designation" required="N" />
   <field name="TradingSessionID" required="N" />
   <field name="SelfMatchPreventionInstruction" required="N" />
  </message>
  <message name="OrderCancelRequest" msgtype="F" msgcat="app">
   <field name="OrigClOrdID" required="Y" />
   <field name="OrderID" required="N" />
   <field name="ClOrdID" required="Y" />
   <field name="SecondaryClOrdID" required="N" />
   <field name="ClOrdLinkID" required="N" />
   <field name="ListID" required="N" />
   <field name="OrigOrdModTime" required="N" />
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="AgreementDesc" required="N" />
   <field name="AgreementID" required="N" />
   <field name="AgreementDate" required="N" />
   <field name="AgreementCurrency" required="N" />
   <field name="TerminationType" required="N" />
   <field name="StartDate" required="N" />
   <field name="EndDate" required="N" />
   <field name="DeliveryType" required="N" />
   <field name="MarginRatio" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <field name="Side" required="Y" />
   <field name="TransactTime" required="Y" />
   <field name="OrderQty" required="N" />
   <field name="CashOrderQty" required="N" />
   <field name="OrderPercent" required="N" />
   <field name="RoundingDirection" required="N" />
   <field name="RoundingModulus" required="N" />
   <field name="ComplianceID" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <field name="TradingSessionID" required="N" />
  </message>
  <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
   <field name="OrderID" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="TradeOriginationDate" required="N" />
   <field name="TradeDate" required="N" />
   <field name="OrigClOrdID" required="Y" />
   <field name="ClOrdID" required="Y" />
   <field name="SecondaryClOrdID" required="N" />
   <field name="ClOrdLinkID" required="N" />
   <field name="ListID" required="N" />
   <field name="OrigOrdModTime" required="N" />
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <field name="DayBookingInst" required="N" />
   <field name="BookingUnit" required="N" />
   <field name="PreallocMethod" required="N" />
   <field name="AllocID" required="N" />
   <group name="NoAllocs" required="N">
    <field name="AllocAccount" required="N" />
    <field name="AllocAcctIDSource" required="N" />
    <field name="AllocSettlCurrency" required="N" />
    <field name="IndividualAllocID" required="N" />
    <group name="NoNestedPartyIDs" required="N">
     <field name="NestedPartyID" required="N" />
     <field name="NestedPartyIDSource" required="N" />
     <field name="NestedPartyRole" required="N" />
     <group name="NoNestedPartySubIDs" required="N">
      <field name="NestedPartySubID" required="N" />
      <field name="NestedPartySubIDType" required="N" />
     </group>
    </group>
    <field name="AllocQty" required="N" />
   </group>
   <field name="SettlType" required="N" />
   <field name="SettlDate" required="N" />
   <field name="CashMargin" required="N" />
   <field name="ClearingFeeIndicator" required="N" />
   <field name="HandlInst" required="N" />
   <field name="ExecInst" required="N" />
   <field name="MinQty" required="N" />
   <field name="MaxFloor" required="N" />
   <field name="ExDestination" required="N" />
   <group name="NoTradingSessions" required="N">
    <field name="TradingSessionID" required="N" />
    <field name="TradingSessionSubID" required="N" />
   </group>
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="AgreementDesc" required="N" />
   <field name="AgreementID" required="N" />
   <field name="AgreementDate" required="N" />
   <field name="AgreementCurrency" required="N" />
   <field name="TerminationType" required="N" />
   <field name="StartDate" required="N" />
   <field name="EndDate" required="N" />
   <field name="DeliveryType" required="N" />
   <field name="MarginRatio" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <field name="Side" required="Y" />
   <field name="TransactTime" required="Y" />
   <field name="QtyType" required="N" />
   <field name="OrderQty" required="N" />
   <field name="CashOrderQty" required="N" />
   <field name="OrderPercent" required="N" />
   <field name="RoundingDirection" required="N" />
   <field name="RoundingModulus" required="N" />
   <field name="OrdType" required="Y" />
   <field name="PriceType" required="N" />
   <field name="Price" required="N" />
   <field name="StopPx" required="N" />
   <field name="Spread" required="N" />
   <field name="BenchmarkCurveCurrency" required="N" />
   <field name="BenchmarkCurveName" required="N" />
   <field name="BenchmarkCurvePoint" required="N" />
   <field name="BenchmarkPrice" required="N" />
   <field name="BenchmarkPriceType" required="N" />
   <field name="BenchmarkSecurityID" required="N" />
   <field name="BenchmarkSecurityIDSource" required="N" />
   <field name="YieldType" required="N" />
   <field name="Yield" required="N" />
   <field name="YieldCalcDate" required="N" />
   <field name="YieldRedemptionDate" required="N" />
   <field name="YieldRedemptionPrice" required="N" />
   <field name="YieldRedemptionPriceType" required="N" />
   <field name="PegOffsetValue" required="N" />
   <field name="PegMoveType" required="N" />
   <field name="PegOffsetType" required="N" />
   <field name="PegLimitType" required="N" />
   <field name="PegRoundDirection" required="N" />
   <field name="PegScope" required="N" />
   <field name="DiscretionInst" required="N" />
   <field name="DiscretionOffsetValue" required="N" />
   <field name="DiscretionMoveType" required="N" />
   <field name="DiscretionOffsetType" required="N" />
   <field name="DiscretionLimitType" required="N" />
   <field name="DiscretionRoundDirection" required="N" />
   <field name="DiscretionScope" required="N" />
   <field name="TargetStrategy" required="N" />
   <field name="TargetStrategyParameters" required="N" />
   <field name="ParticipationRate" required="N" />
   <field name="ComplianceID" required="N" />
   <field name="SolicitedFlag" required="N" />
   <field name="Currency" required="N" />
   <field name="TimeInForce" required="N" />
   <field name="EffectiveTime" required="N" />
   <field name="ExpireDate" required="N" />
   <field name="ExpireTime" required="N" />
   <field name="GTBookingInst" required="N" />
   <field name="Commission" required="N" />
   <field name="CommType" required="N" />
   <field name="CommCurrency" required="N" />
   <field name="FundRenewWaiv" required="N" />
   <field name="OrderCapacity" required="N" />
   <field name="OrderRestrictions" required="N" />
   <field name="CustOrderCapacity" required="N" />
   <field name="ForexReq" required="N" />
   <field name="SettlCurrency" required="N" />
   <field name="BookingType" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <field name="SettlDate2" required="N" />
   <field name="OrderQty2" required="N" />
   <field name="Price2" required="N" />
   <field name="PositionEffect" required="N" />
   <field name="CoveredOrUncovered" required="N" />
   <field name="MaxShow" required="N" />
   <field name="LocateReqd" required="N" />
   <field name="CancellationRights" required="N" />
   <field name="MoneyLaunderingStatus" required="N" />
   <field name="RegistID" required="N" />
   <field name="Designation" required="N" />
   <field name="TradingSessionID" required="N" />
   <field name="SelfMatchPreventionInstruction" required="N" />
  </message>
  <message name="OrderMassCancelRequest" msgtype="q" msgcat="app">
   <field name="ClOrdID" required="Y" />
   <field name="SecondaryClOrdID" required="N" />
   <field name="MassCancelRequestType" required="Y" />
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="UnderlyingSymbol" required="N" />
   <field name="UnderlyingSymbolSfx" required="N" />
   <field name="UnderlyingSecurityID" required="N" />
   <field name="UnderlyingSecurityIDSource" required="N" />
   <group name="NoUnderlyingSecurityAltID" required="N">
    <field name="UnderlyingSecurityAltID" required="N" />
    <field name="UnderlyingSecurityAltIDSource" required="N" />
   </group>
   <field name="UnderlyingProduct" required="N" />
   <field name="UnderlyingCFICode" required="N" />
   <field name="UnderlyingSecurityType" required="N" />
   <field name="UnderlyingSecuritySubType" required="N" />
   <field name="UnderlyingMaturityMonthYear" required="N" />
   <field name="UnderlyingMaturityDate" required="N" />
   <field name="UnderlyingPutOrCall" required="N" />
   <field name="UnderlyingCouponPaymentDate" required="N" />
   <field name="UnderlyingIssueDate" required="N" />
   <field name="UnderlyingRepoCollateralSecurityType" required="N" />
   <field name="UnderlyingRepurchaseTerm" required="N" />
   <field name="UnderlyingRepurchaseRate" required="N" />
   <field name="UnderlyingFactor" required="N" />
   <field name="UnderlyingCreditRating" required="N" />
   <field name="UnderlyingInstrRegistry" required="N" />
   <field name="UnderlyingCountryOfIssue" required="N" />
   <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
   <field name="UnderlyingLocaleOfIssue" required="N" />
   <field name="UnderlyingRedemptionDate" required="N" />
   <field name="UnderlyingStrikePrice" required="N" />
   <field name="UnderlyingStrikeCurrency" required="N" />
   <field name="UnderlyingOptAttribute" required="N" />
   <field name="UnderlyingContractMultiplier" required="N" />
   <field name="UnderlyingCouponRate" required="N" />
   <field name="UnderlyingSecurityExchange" required="N" />
   <field name="UnderlyingIssuer" required="N" />
   <field name="EncodedUnderlyingIssuerLen" required="N" />
   <field name="EncodedUnderlyingIssuer" required="N" />
   <field name="UnderlyingSecurityDesc" required="N" />
   <field name="EncodedUnderlyingSecurityDescLen" required="N" />
   <field name="EncodedUnderlyingSecurityDesc" required="N" />
   <field name="UnderlyingCPProgram" required="N" />
   <field name="UnderlyingCPRegType" required="N" />
   <field name="UnderlyingCurrency" required="N" />
   <field name="UnderlyingQty" required="N" />
   <field name="UnderlyingPx" required="N" />
   <field name="UnderlyingDirtyPrice" required="N" />
   <field name="UnderlyingEndPrice" required="N" />
   <field name="UnderlyingStartValue" required="N" />
   <field name="UnderlyingCurrentValue" required="N" />
   <field name="UnderlyingEndValue" required="N" />
   <group name="NoUnderlyingStips" required="N">
    <field name="UnderlyingStipType" required="N" />
    <field name="UnderlyingStipValue" required="N" />
   </group>
   <field name="Side" required="N" />
   <field name="TransactTime" required="Y" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
  <message name="OrderStatusRequest" msgtype="H" msgcat="app">
   <field name="OrderID" required="N" />
   <field name="ClOrdID" required="Y" />
   <field name="SecondaryClOrdID" required="N" />
   <field name="ClOrdLinkID" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="OrdStatusReqID" required="N" />
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="AgreementDesc" required="N" />
   <field name="AgreementID" required="N" />
   <field name="AgreementDate" required="N" />
   <field name="AgreementCurrency" required="N" />
   <field name="TerminationType" required="N" />
   <field name="StartDate" required="N" />
   <field name="EndDate" required="N" />
   <field name="DeliveryType" required="N" />
   <field name="MarginRatio" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <field name="Side" required="Y" />
   <field name="TradingSessionID" required="N" />
  </message>
  <message name="OrderMassStatusRequest" msgtype="AF" msgcat="app">
   <field name="MassStatusReqID" required="Y" />
   <field name="MassStatusReqType" required="Y" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="UnderlyingSymbol" required="N" />
   <field name="UnderlyingSymbolSfx" required="N" />
   <field name="UnderlyingSecurityID" required="N" />
   <field name="UnderlyingSecurityIDSource" required="N" />
   <group name="NoUnderlyingSecurityAltID" required="N">
    <field name="UnderlyingSecurityAltID" required="N" />
    <field name="UnderlyingSecurityAltIDSource" required="N" />
   </group>
   <field name="UnderlyingProduct" required="N" />
   <field name="UnderlyingCFICode" required="N" />
   <field name="UnderlyingSecurityType" required="N" />
   <field name="UnderlyingSecuritySubType" required="N" />
   <field name="UnderlyingMaturityMonthYear" required="N" />
   <field name="UnderlyingMaturityDate" required="N" />
   <field name="UnderlyingPutOrCall" required="N" />
   <field name="UnderlyingCouponPaymentDate" required="N" />
   <field name="UnderlyingIssueDate" required="N" />
   <field name="UnderlyingRepoCollateralSecurityType" required="N" />
   <field name="UnderlyingRepurchaseTerm" required="N" />
   <field name="UnderlyingRepurchaseRate" required="N" />
   <field name="UnderlyingFactor" required="N" />
   <field name="UnderlyingCreditRating" required="N" />
   <field name="UnderlyingInstrRegistry" required="N" />
   <field name="UnderlyingCountryOfIssue" required="N" />
   <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
   <field name="UnderlyingLocaleOfIssue" required="N" />
   <field name="UnderlyingRedemptionDate" required="N" />
   <field name="UnderlyingStrikePrice" required="N" />
   <field name="UnderlyingStrikeCurrency" required="N" />
   <field name="UnderlyingOptAttribute" required="N" />
   <field name="UnderlyingContractMultiplier" required="N" />
   <field name="UnderlyingCouponRate" required="N" />
   <field name="UnderlyingSecurityExchange" required="N" />
   <field name="UnderlyingIssuer" required="N" />
   <field name="EncodedUnderlyingIssuerLen" required="N" />
   <field name="EncodedUnderlyingIssuer" required="N" />
   <field name="UnderlyingSecurityDesc" required="N" />
   <field name="EncodedUnderlyingSecurityDescLen" required="N" />
   <field name="EncodedUnderlyingSecurityDesc" required="N" />
   <field name="UnderlyingCPProgram" required="N" />
   <field name="UnderlyingCPRegType" required="N" />
   <field name="UnderlyingCurrency" required="N" />
   <field name="UnderlyingQty" required="N" />
   <field name="UnderlyingPx" required="N" />
   <field name="UnderlyingDirtyPrice" required="N" />
   <field name="UnderlyingEndPrice" required="N" />
   <field name="UnderlyingStartValue" required="N" />
   <field name="UnderlyingCurrentValue" required="N" />
   <field name="UnderlyingEndValue" required="N" />
   <group name="NoUnderlyingStips" required="N">
    <field name="UnderlyingStipType" required="N" />
    <field name="UnderlyingStipValue" required="N" />
   </group>
   <field name="Side" required="N" />
  </message>
  <message name="QuoteRequest" msgtype="R" msgcat="app">
   <field name="QuoteReqID" required="Y" />
   <field name="RFQReqID" required="N" />
   <field name="ClOrdID" required="N" />
   <field name="OrderCapacity" required="N" />
   <group name="NoRelatedSym" required="Y">
    <field name="Symbol" required="N" />
    <field name="SymbolSfx" required="N" />
    <field name="SecurityID" required="N" />
    <field name="SecurityIDSource" required="N" />
    <group name="NoSecurityAltID" required="N">
     <field name="SecurityAltID" required="N" />
     <field name="SecurityAltIDSource" required="N" />
    </group>
    <field name="Product" required="N" />
    <field name="CFICode" required="N" />
    <field name="SecurityType" required="N" />
    <field name="SecuritySubType" required="N" />
    <field name="MaturityMonthYear" required="N" />
    <field name="MaturityDate" required="N" />
    <field name="PutOrCall" required="N" />
    <field name="CouponPaymentDate" required="N" />
    <field name="IssueDate" required="N" />
    <field name="RepoCollateralSecurityType" required="N" />
    <field name="RepurchaseTerm" required="N" />
    <field name="RepurchaseRate" required="N" />
    <field name="Factor" required="N" />
    <field name="CreditRating" required="N" />
    <field name="InstrRegistry" required="N" />
    <field name="CountryOfIssue" required="N" />
    <field name="StateOrProvinceOfIssue" required="N" />
    <field name="LocaleOfIssue" required="N" />
    <field name="RedemptionDate" required="N" />
    <field name="StrikePrice" required="N" />
    <field name="StrikeCurrency" required="N" />
    <field name="OptAttribute" required="N" />
    <field name="ContractMultiplier" required="N" />
    <field name="CouponRate" required="N" />
    <field name="SecurityExchange" required="N" />
    <field name="Issuer" required="N" />
    <field name="EncodedIssuerLen" required="N" />
    <field name="EncodedIssuer" required="N" />
    <field name="SecurityDesc" required="N" />
    <field name="EncodedSecurityDescLen" required="N" />
    <field name="EncodedSecurityDesc" required="N" />
    <field name="Pool" required="N" />
    <field name="ContractSettlMonth" required="N" />
    <field name="CPProgram" required="N" />
    <field name="CPRegType" required="N" />
    <group name="NoEvents" required="N">
     <field name="EventType" required="N" />
     <field name="EventDate" required="N" />
     <field name="EventPx" required="N" />
     <field name="EventText" required="N" />
    </group>
    <field name="DatedDate" required="N" />
    <field name="InterestAccrualDate" required="N" />
    <field name="AgreementDesc" required="N" />
    <field name="AgreementID" required="N" />
    <field name="AgreementDate" required="N" />
    <field name="AgreementCurrency" required="N" />
    <field name="TerminationType" required="N" />
    <field name="StartDate" required="N" />
    <field name="EndDate" required="N" />
    <field name="DeliveryType" required="N" />
    <field name="MarginRatio" required="N" />
    <group name="NoUnderlyings" required="N">
     <field name="UnderlyingSymbol" required="N" />
     <field name="UnderlyingSymbolSfx" required="N" />
     <field name="UnderlyingSecurityID" required="N" />
     <field name="UnderlyingSecurityIDSource" required="N" />
     <group name="NoUnderlyingSecurityAltID" required="N">
      <field name="UnderlyingSecurityAltID" required="N" />
      <field name="UnderlyingSecurityAltIDSource" required="N" />
     </group>
     <field name="UnderlyingProduct" required="N" />
     <field name="UnderlyingCFICode" required="N" />
     <field name="UnderlyingSecurityType" required="N" />
     <field name="UnderlyingSecuritySubType" required="N" />
     <field name="UnderlyingMaturityMonthYear" required="N" />
     <field name="UnderlyingMaturityDate" required="N" />
     <field name="UnderlyingPutOrCall" required="N" />
     <field name="UnderlyingCouponPaymentDate" required="N" />
     <field name="UnderlyingIssueDate" required="N" />
     <field name="UnderlyingRepoCollateralSecurityType" required="N" />
     <field name="UnderlyingRepurchaseTerm" required="N" />
     <field name="UnderlyingRepurchaseRate" required="N" />
     <field name="UnderlyingFactor" required="N" />
     <field name="UnderlyingCreditRating" required="N" />
     <field name="UnderlyingInstrRegistry" required="N" />
     <field name="UnderlyingCountryOfIssue" required="N" />
     <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
     <field name="UnderlyingLocaleOfIssue" required="N" />
     <field name="UnderlyingRedemptionDate" required="N" />
     <field name="UnderlyingStrikePrice" required="N" />
     <field name="UnderlyingStrikeCurrency" required="N" />
     <field name="UnderlyingOptAttribute" required="N" />
     <field name="UnderlyingContractMultiplier" required="N" />
     <field name="UnderlyingCouponRate" required="N" />
     <field name="UnderlyingSecurityExchange" required="N" />
     <field name="UnderlyingIssuer" required="N" />
     <field name="EncodedUnderlyingIssuerLen" required="N" />
     <field name="EncodedUnderlyingIssuer" required="N" />
     <field name="UnderlyingSecurityDesc" required="N" />
     <field name="EncodedUnderlyingSecurityDescLen" required="N" />
     <field name="EncodedUnderlyingSecurityDesc" required="N" />
     <field name="UnderlyingCPProgram" required="N" />
     <field name="UnderlyingCPRegType" required="N" />
     <field name="UnderlyingCurrency" required="N" />
     <field name="UnderlyingQty" required="N" />
     <field name="UnderlyingPx" required="N" />
     <field name="UnderlyingDirtyPrice" required="N" />
     <field name="UnderlyingEndPrice" required="N" />
     <field name="UnderlyingStartValue" required="N" />
     <field name="UnderlyingCurrentValue" required="N" />
     <field name="UnderlyingEndValue" required="N" />
     <group name="NoUnderlyingStips" required="N">
      <field name="UnderlyingStipType" required="N" />
      <field name="UnderlyingStipValue" required="N" />
     </group>
    </group>
    <field name="PrevClosePx" required="N" />
    <field name="QuoteRequestType" required="N" />
    <field name="QuoteType" required="N" />
    <field name="TradingSessionID" required="N" />
    <field name="TradingSessionSubID" required="N" />
    <field name="TradeOriginationDate" required="N" />
    <field name="Side" required="N" />
    <field name="QtyType" required="N" />
    <field name="OrderQty" required="N" />
    <field name="CashOrderQty" required="N" />
    <field name="OrderPercent" required="N" />
    <field name="RoundingDirection" required="N" />
    <field name="RoundingModulus" required="N" />
    <field name="SettlType" required="N" />
    <field name="SettlDate" required="N" />
    <field name="SettlDate2" required="N" />
    <field name="OrderQty2" required="N" />
    <field name="Currency" required="N" />
    <group name="NoStipulations" required="N">
     <field name="StipulationType" required="N" />
     <field name="StipulationValue" required="N" />
    </group>
    <field name="Account" required="N" />
    <field name="AcctIDSource" required="N" />
    <field name="AccountType" required="N" />
    <group name="NoLegs" required="N">
     <field name="LegSymbol" required="N" />
     <field name="LegSymbolSfx" required="N" />
     <field name="LegSecurityID" required="N" />
     <field name="LegSecurityIDSource" required="N" />
     <group name="NoLegSecurityAltID" required="N">
      <field name="LegSecurityAltID" required="N" />
      <field name="LegSecurityAltIDSource" required="N" />
     </group>
     <field name="LegProduct" required="N" />
     <field name="LegCFICode" required="N" />
     <field name="LegSecurityType" required="N" />
     <field name="LegSecuritySubType" required="N" />
     <field name="LegMaturityMonthYear" required="N" />
     <field name="LegMaturityDate" required="N" />
     <field name="LegCouponPaymentDate" required="N" />
     <field name="LegIssueDate" required="N" />
     <field name="LegRepoCollateralSecurityType" required="N" />
     <field name="LegRepurchaseTerm" required="N" />
     <field name="LegRepurchaseRate" required="N" />
     <field name="LegFactor" required="N" />
     <field name="LegCreditRating" required="N" />
     <field name="LegInstrRegistry" required="N" />
     <field name="LegCountryOfIssue" required="N" />
     <field name="LegStateOrProvinceOfIssue" required="N" />
     <field name="LegLocaleOfIssue" required="N" />
     <field name="LegRedemptionDate" required="N" />
     <field name="LegStrikePrice" required="N" />
     <field name="LegStrikeCurrency" required="N" />
     <field name="LegOptAttribute" required="N" />
     <field name="LegContractMultiplier" required="N" />
     <field name="LegCouponRate" required="N" />
     <field name="LegSecurityExchange" required="N" />
     <field name="LegIssuer" required="N" />
     <field name="EncodedLegIssuerLen" required="N" />
     <field name="EncodedLegIssuer" required="N" />
     <field name="LegSecurityDesc" required="N" />
     <field name="EncodedLegSecurityDescLen" required="N" />
     <field name="EncodedLegSecurityDesc" required="N" />
     <field name="LegRatioQty" required="N" />
     <field name="LegSide" required="N" />
     <field name="LegCurrency" required="N" />
     <field name="LegPool" required="N" />
     <field name="LegDatedDate" required="N" />
     <field name="LegContractSettlMonth" required="N" />
     <field name="LegInterestAccrualDate" required="N" />
     <field name="LegQty" required="N" />
     <field name="LegSwapType" required="N" />
     <field name="LegSettlType" required="N" />
     <field name="LegSettlDate" required="N" />
     <group name="NoLegStipulations" required="N">
      <field name="LegStipulationType" required="N" />
      <field name="LegStipulationValue" required="N" />
     </group>
     <group name="NoNestedPartyIDs" required="N">
      <field name="NestedPartyID" required="N" />
      <field name="NestedPartyIDSource" required="N" />
      <field name="NestedPartyRole" required="N" />
      <group name="NoNestedPartySubIDs" required="N">
       <field name="NestedPartySubID" required="N" />
       <field name="NestedPartySubIDType" required="N" />
      </group>
     </group>
     <field name="LegBenchmarkCurveCurrency" required="N" />
     <field name="LegBenchmarkCurveName" required="N" />
     <field name="LegBenchmarkCurvePoint" required="N" />
     <field name="LegBenchmarkPrice" required="N" />
     <field name="LegBenchmarkPriceType" required="N" />
    </group>
    <group name="NoQuoteQualifiers" required="N">
     <field name="QuoteQualifier" required="N" />
    </group>
    <field name="QuotePriceType" required="N" />
    <field name="OrdType" required="N" />
    <field name="ValidUntilTime" required="N" />
    <field name="ExpireTime" required="N" />
    <field name="TransactTime" required="N" />
    <field name="Spread" required="N" />
    <field name="BenchmarkCurveCurrency" required="N" />
    <field name="BenchmarkCurveName" required="N" />
    <field name="BenchmarkCurvePoint" required="N" />
    <field name="BenchmarkPrice" required="N" />
    <field name="BenchmarkPriceType" required="N" />
    <field name="BenchmarkSecurityID" required="N" />
    <field name="BenchmarkSecurityIDSource" required="N" />
    <field name="PriceType" required="N" />
    <field name="Price" required="N" />
    <field name="Price2" required="N" />
    <field name="YieldType" required="N" />
    <field name="Yield" required="N" />
    <field name="YieldCalcDate" required="N" />
    <field name="YieldRedemptionDate" required="N" />
    <field name="YieldRedemptionPrice" required="N" />
    <field name="YieldRedemptionPriceType" required="N" />
    <group name="NoPartyIDs" required="N">
     <field name="PartyID" required="N" />
     <field name="PartyIDSource" required="N" />
     <field name="PartyRole" required="N" />
     <group name="NoPartySubIDs" required="N">
      <field name="PartySubID" required="N" />
      <field name="PartySubIDType" required="N" />
     </group>
    </group>
   </group>
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <field name="TradingSessionID" required="N" />
  </message>
  <message name="Quote" msgtype="S" msgcat="app">
   <field name="QuoteReqID" required="N" />
   <field name="QuoteID" required="Y" />
   <field name="QuoteRespID" required="N" />
   <field name="QuoteType" required="N" />
   <group name="NoQuoteQualifiers" required="N">
    <field name="QuoteQualifier" required="N" />
   </group>
   <field name="QuoteResponseLevel" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="AgreementDesc" required="N" />
   <field name="AgreementID" required="N" />
   <field name="AgreementDate" required="N" />
   <field name="AgreementCurrency" required="N" />
   <field name="TerminationType" required="N" />
   <field name="StartDate" required="N" />
   <field name="EndDate" required="N" />
   <field name="DeliveryType" required="N" />
   <field name="MarginRatio" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <field name="Side" required="N" />
   <field name="OrderQty" required="N" />
   <field name="CashOrderQty" required="N" />
   <field name="OrderPercent" required="N" />
   <field name="RoundingDirection" required="N" />
   <field name="RoundingModulus" required="N" />
   <field name="SettlType" required="N" />
   <field name="SettlDate" required="N" />
   <field name="SettlDate2" required="N" />
   <field name="OrderQty2" required="N" />
   <field name="Currency" required="N" />
   <group name="NoStipulations" required="N">
    <field name="StipulationType" required="N" />
    <field name="StipulationValue" required="N" />
   </group>
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <group name="NoLegs" required="N">
    <field name="LegSymbol" required="N" />
    <field name="LegSymbolSfx" required="N" />
    <field name="LegSecurityID" required="N" />
    <field name="LegSecurityIDSource" required="N" />
    <group name="NoLegSecurityAltID" required="N">
     <field name="LegSecurityAltID" required="N" />
     <field name="LegSecurityAltIDSource" required="N" />
    </group>
    <field name="LegProduct" required="N" />
    <field name="LegCFICode" required="N" />
    <field name="LegSecurityType" required="N" />
    <field name="LegSecuritySubType" required="N" />
    <field name="LegMaturityMonthYear" required="N" />
    <field name="LegMaturityDate" required="N" />
    <field name="LegCouponPaymentDate" required="N" />
    <field name="LegIssueDate" required="N" />
    <field name="LegRepoCollateralSecurityType" required="N" />
    <field name="LegRepurchaseTerm" required="N" />
    <field name="LegRepurchaseRate" required="N" />
    <field name="LegFactor" required="N" />
    <field name="LegCreditRating" required="N" />
    <field name="LegInstrRegistry" required="N" />
    <field name="LegCountryOfIssue" required="N" />
    <field name="LegStateOrProvinceOfIssue" required="N" />
    <field name="LegLocaleOfIssue" required="N" />
    <field name="LegRedemptionDate" required="N" />
    <field name="LegStrikePrice" required="N" />
    <field name="LegStrikeCurrency" required="N" />
    <field name="LegOptAttribute" required="N" />
    <field name="LegContractMultiplier" required="N" />
    <field name="LegCouponRate" required="N" />
    <field name="LegSecurityExchange" required="N" />
    <field name="LegIssuer" required="N" />
    <field name="EncodedLegIssuerLen" required="N" />
    <field name="EncodedLegIssuer" required="N" />
    <field name="LegSecurityDesc" required="N" />
    <field name="EncodedLegSecurityDescLen" required="N" />
    <field name="EncodedLegSecurityDesc" required="N" />
    <field name="LegRatioQty" required="N" />
    <field name="LegSide" required="N" />
    <field name="LegCurrency" required="N" />
    <field name="LegPool" required="N" />
    <field name="LegDatedDate" required="N" />
    <field name="LegContractSettlMonth" required="N" />
    <field name="LegInterestAccrualDate" required="N" />
    <field name="LegQty" required="N" />
    <field name="LegSwapType" required="N" />
    <field name="LegSettlType" required="N" />
    <field name="LegSettlDate" required="N" />
    <group name="NoLegStipulations" required="N">
     <field name="LegStipulationType" required="N" />
     <field name="LegStipulationValue" required="N" />
    </group>
    <group name="NoNestedPartyIDs" required="N">
     <field name="NestedPartyID" required="N" />
     <field name="NestedPartyIDSource" required="N" />
     <field name="NestedPartyRole" required="N" />
     <group name="NoNestedPartySubIDs" required="N">
      <field name="NestedPartySubID" required="N" />
      <field name="NestedPartySubIDType" required="N" />
     </group>
    </group>
    <field name="LegPriceType" required="N" />
    <field name="LegBidPx" required="N" />
    <field name="LegOfferPx" required="N" />
    <field name="LegBenchmarkCurveCurrency" required="N" />
    <field name="LegBenchmarkCurveName" required="N" />
    <field name="LegBenchmarkCurvePoint" required="N" />
    <field name="LegBenchmarkPrice" required="N" />
    <field name="LegBenchmarkPriceType" required="N" />
   </group>
   <field name="BidPx" required="N" />
   <field name="OfferPx" required="N" />
   <field name="MktBidPx" required="N" />
   <field name="MktOfferPx" required="N" />
   <field name="MinBidSize" required="N" />
   <field name="BidSize" required="N" />
   <field name="MinOfferSize" required="N" />
   <field name="OfferSize" required="N" />
   <field name="ValidUntilTime" required="N" />
   <field name="BidSpotRate" required="N" />
   <field name="OfferSpotRate" required="N" />
   <field name="BidForwardPoints" required="N" />
   <field name="OfferForwardPoints" required="N" />
   <field name="MidPx" required="N" />
   <field name="BidYield" required="N" />
   <field name="MidYield" required="N" />
   <field name="OfferYield" required="N" />
   <field name="TransactTime" required="N" />
   <field name="OrdType" required="N" />
   <field name="BidForwardPoints2" required="N" />
   <field name="OfferForwardPoints2" required="N" />
   <field name="SettlCurrBidFxRate" required="N" />
   <field name="SettlCurrOfferFxRate" required="N" />
   <field name="SettlCurrFxRateCalc" required="N" />
   <field name="CommType" required="N" />
   <field name="Commission" required="N" />
   <field name="CustOrderCapacity" required="N" />
   <field name="ExDestination" required="N" />
   <field name="OrderCapacity" required="N" />
   <field name="PriceType" required="N" />
   <field name="Spread" required="N" />
   <field name="BenchmarkCurveCurrency" required="N" />
   <field name="BenchmarkCurveName" required="N" />
   <field name="BenchmarkCurvePoint" required="N" />
   <field name="BenchmarkPrice" required="N" />
   <field name="BenchmarkPriceType" required="N" />
   <field name="BenchmarkSecurityID" required="N" />
   <field name="BenchmarkSecurityIDSource" required="N" />
   <field name="YieldType" required="N" />
   <field name="Yield" required="N" />
   <field name="YieldCalcDate" required="N" />
   <field name="YieldRedemptionDate" required="N" />
   <field name="YieldRedemptionPrice" required="N" />
   <field name="YieldRedemptionPriceType" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
  <message name="NewOrderCross" msgtype="s" msgcat="app">
   <field name="CrossID" required="Y" />
   <field name="CrossType" required="Y" />
   <field name="CrossPrioritization" required="Y" />
   <group name="NoSides" required="Y">
    <field name="Side" required="Y" />
    <field name="ClOrdID" required="Y" />
    <field name="SecondaryClOrdID" required="N" />
    <field name="ClOrdLinkID" required="N" />
    <group name="NoPartyIDs" required="N">
     <field name="PartyID" required="N" />
     <field name="PartyIDSource" required="N" />
     <field name="PartyRole" required="N" />
     <group name="NoPartySubIDs" required="N">
      <field name="PartySubID" required="N" />
      <field name="PartySubIDType" required="N" />
     </group>
    </group>
    <field name="TradeOriginationDate" required="N" />
    <field name="TradeDate" required="N" />
    <field name="Account" required="N" />
    <field name="AcctIDSource" required="N" />
    <field name="AccountType" required="N" />
    <field name="DayBookingInst" required="N" />
    <field name="BookingUnit" required="N" />
    <field name="PreallocMethod" required="N" />
    <field name="AllocID" required="N" />
    <group name="NoAllocs" required="N">
     <field name="AllocAccount" required="N" />
     <field name="AllocAcctIDSource" required="N" />
     <field name="AllocSettlCurrency" required="N" />
     <field name="IndividualAllocID" required="N" />
     <group name="NoNestedPartyIDs" required="N">
      <field name="NestedPartyID" required="N" />
      <field name="NestedPartyIDSource" required="N" />
      <field name="NestedPartyRole" required="N" />
      <group name="NoNestedPartySubIDs" required="N">
       <field name="NestedPartySubID" required="N" />
       <field name="NestedPartySubIDType" required="N" />
      </group>
     </group>
     <field name="AllocQty" required="N" />
    </group>
    <field name="QtyType" required="N" />
    <field name="OrderQty" required="N" />
    <field name="CashOrderQty" required="N" />
    <field name="OrderPercent" required="N" />
    <field name="RoundingDirection" required="N" />
    <field name="RoundingModulus" required="N" />
    <field name="Commission" required="N" />
    <field name="CommType" required="N" />
    <field name="CommCurrency" required="N" />
    <field name="FundRenewWaiv" required="N" />
    <field name="OrderCapacity" required="N" />
    <field name="OrderRestrictions" required="N" />
    <field name="CustOrderCapacity" required="N" />
    <field name="ForexReq" required="N" />
    <field name="SettlCurrency" required="N" />
    <field name="BookingType" required="N" />
    <field name="Text" required="N" />
    <field name="EncodedTextLen" required="N" />
    <field name="EncodedText" required="N" />
    <field name="PositionEffect" required="N" />
    <field name="CoveredOrUncovered" required="N" />
    <field name="CashMargin" required="N" />
    <field name="ClearingFeeIndicator" required="N" />
    <field name="SolicitedFlag" required="N" />
    <field name="SideComplianceID" required="N" />
   </group>
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <group name="NoLegs" required="N">
    <field name="LegSymbol" required="N" />
    <field name="LegSymbolSfx" required="N" />
    <field name="LegSecurityID" required="N" />
    <field name="LegSecurityIDSource" required="N" />
    <group name="NoLegSecurityAltID" required="N">
     <field name="LegSecurityAltID" required="N" />
     <field name="LegSecurityAltIDSource" required="N" />
    </group>
    <field name="LegProduct" required="N" />
    <field name="LegCFICode" required="N" />
    <field name="LegSecurityType" required="N" />
    <field name="LegSecuritySubType" required="N" />
    <field name="LegMaturityMonthYear" required="N" />
    <field name="LegMaturityDate" required="N" />
    <field name="LegCouponPaymentDate" required="N" />
    <field name="LegIssueDate" required="N" />
    <field name="LegRepoCollateralSecurityType" required="N" />
    <field name="LegRepurchaseTerm" required="N" />
    <field name="LegRepurchaseRate" required="N" />
    <field name="LegFactor" required="N" />
    <field name="LegCreditRating" required="N" />
    <field name="LegInstrRegistry" required="N" />
    <field name="LegCountryOfIssue" required="N" />
    <field name="LegStateOrProvinceOfIssue" required="N" />
    <field name="LegLocaleOfIssue" required="N" />
    <field name="LegRedemptionDate" required="N" />
    <field name="LegStrikePrice" required="N" />
    <field name="LegStrikeCurrency" required="N" />
    <field name="LegOptAttribute" required="N" />
    <field name="LegContractMultiplier" required="N" />
    <field name="LegCouponRate" required="N" />
    <field name="LegSecurityExchange" required="N" />
    <field name="LegIssuer" required="N" />
    <field name="EncodedLegIssuerLen" required="N" />
    <field name="EncodedLegIssuer" required="N" />
    <field name="LegSecurityDesc" required="N" />
    <field name="EncodedLegSecurityDescLen" required="N" />
    <field name="EncodedLegSecurityDesc" required="N" />
    <field name="LegRatioQty" required="N" />
    <field name="LegSide" required="N" />
    <field name="LegCurrency" required="N" />
    <field name="LegPool" required="N" />
    <field name="LegDatedDate" required="N" />
    <field name="LegContractSettlMonth" required="N" />
    <field name="LegInterestAccrualDate" required="N" />
   </group>
   <field name="SettlType" required="N" />
   <field name="SettlDate" required="N" />
   <field name="HandlInst" required="N" />
   <field name="ExecInst" required="N" />
   <field name="MinQty" required="N" />
   <field name="MaxFloor" required="N" />
   <field name="ExDestination" required="N" />
   <group name="NoTradingSessions" required="N">
    <field name="TradingSessionID" required="N" />
    <field name="TradingSessionSubID" required="N" />
   </group>
   <field name="ProcessCode" required="N" />
   <field name="PrevClosePx" required="N" />
   <field name="LocateReqd" required="N" />
   <field name="TransactTime" required="Y" />
   <group name="NoStipulations" required="N">
    <field name="StipulationType" required="N" />
    <field name="StipulationValue" required="N" />
   </group>
   <field name="OrdType" required="Y" />
   <field name="PriceType" required="N" />
   <field name="Price" required="N" />
   <field name="StopPx" required="N" />
   <field name="Spread" required="N" />
   <field name="BenchmarkCurveCurrency" required="N" />
   <field name="BenchmarkCurveName" required="N" />
   <field name="BenchmarkCurvePoint" required="N" />
   <field name="BenchmarkPrice" required="N" />
   <field name="BenchmarkPriceType" required="N" />
   <field name="BenchmarkSecurityID" required="N" />
   <field name="BenchmarkSecurityIDSource" required="N" />
   <field name="YieldType" required="N" />
   <field name="Yield" required="N" />
   <field name="YieldCalcDate" required="N" />
   <field name="YieldRedemptionDate" required="N" />
   <field name="YieldRedemptionPrice" required="N" />
   <field name="YieldRedemptionPriceType" required="N" />
   <field name="Currency" required="N" />
   <field name="ComplianceID" required="N" />
   <field name="IOIID" required="N" />
   <field name="QuoteID" required="N" />
   <field name="TimeInForce" required="N" />
   <field name="EffectiveTime" required="N" />
   <field name="ExpireDate" required="N" />
   <field name="ExpireTime" required="N" />
   <field name="GTBookingInst" required="N" />
   <field name="MaxShow" required="N" />
   <field name="PegOffsetValue" required="N" />
   <field name="PegMoveType" required="N" />
   <field name="PegOffsetType" required="N" />
   <field name="PegLimitType" required="N" />
   <field name="PegRoundDirection" required="N" />
   <field name="PegScope" required="N" />
   <field name="DiscretionInst" required="N" />
   <field name="DiscretionOffsetValue" required="N" />
   <field name="DiscretionMoveType" required="N" />
   <field name="DiscretionOffsetType" required="N" />
   <field name="DiscretionLimitType" required="N" />
   <field name="DiscretionRoundDirection" required="N" />
   <field name="DiscretionScope" required="N" />
   <field name="TargetStrategy" required="N" />
   <field name="TargetStrategyParameters" required="N" />
   <field name="ParticipationRate" required="N" />
   <field name="CancellationRights" required="N" />
   <field name="MoneyLaunderingStatus" required="N" />
   <field name="RegistID" required="N" />
   <field name="Designation" required="N" />
   <field name="TradingSessionID" required="N" />
  </message>
  <message name="MassQuote" msgtype="i" msgcat="app">
   <field name="QuoteReqID" required="N" />
   <field name="QuoteID" required="Y" />
   <field name="QuoteType" required="N" />
   <field name="QuoteResponseLevel" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <field name="DefBidSize" required="N" />
   <field name="DefOfferSize" required="N" />
   <group name="NoQuoteSets" required="Y">
    <field name="QuoteSetID" required="Y" />
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
    <field name="QuoteSetValidUntilTime" required="N" />
    <field name="TotNoQuoteEntries" required="Y" />
    <field name="LastFragment" required="N" />
    <group name="NoQuoteEntries" required="Y">
     <field name="QuoteEntryID" required="Y" />
     <field name="Symbol" required="N" />
     <field name="SymbolSfx" required="N" />
     <field name="SecurityID" required="N" />
     <field name="SecurityIDSource" required="N" />
     <group name="NoSecurityAltID" required="N">
      <field name="SecurityAltID" required="N" />
      <field name="SecurityAltIDSource" required="N" />
     </group>
     <field name="Product" required="N" />
     <field name="CFICode" required="N" />
     <field name="SecurityType" required="N" />
     <field name="SecuritySubType" required="N" />
     <field name="MaturityMonthYear" required="N" />
     <field name="MaturityDate" required="N" />
     <field name="PutOrCall" required="N" />
     <field name="CouponPaymentDate" required="N" />
     <field name="IssueDate" required="N" />
     <field name="RepoCollateralSecurityType" required="N" />
     <field name="RepurchaseTerm" required="N" />
     <field name="RepurchaseRate" required="N" />
     <field name="Factor" required="N" />
     <field name="CreditRating" required="N" />
     <field name="InstrRegistry" required="N" />
     <field name="CountryOfIssue" required="N" />
     <field name="StateOrProvinceOfIssue" required="N" />
     <field name="LocaleOfIssue" required="N" />
     <field name="RedemptionDate" required="N" />
     <field name="StrikePrice" required="N" />
     <field name="StrikeCurrency" required="N" />
     <field name="OptAttribute" required="N" />
     <field name="ContractMultiplier" required="N" />
     <field name="CouponRate" required="N" />
     <field name="SecurityExchange" required="N" />
     <field name="Issuer" required="N" />
     <field name="EncodedIssuerLen" required="N" />
     <field name="EncodedIssuer" required="N" />
     <field name="SecurityDesc" required="N" />
     <field name="EncodedSecurityDescLen" required="N" />
     <field name="EncodedSecurityDesc" required="N" />
     <field name="Pool" required="N" />
     <field name="ContractSettlMonth" required="N" />
     <field name="CPProgram" required="N" />
     <field name="CPRegType" required="N" />
     <group name="NoEvents" required="N">
      <field name="EventType" required="N" />
      <field name="EventDate" required="N" />
      <field name="EventPx" required="N" />
      <field name="EventText" required="N" />
     </group>
     <field name="DatedDate" required="N" />
     <field name="InterestAccrualDate" required="N" />
     <group name="NoLegs" required="N">
      <field name="LegSymbol" required="N" />
      <field name="LegSymbolSfx" required="N" />
      <field name="LegSecurityID" required="N" />
      <field name="LegSecurityIDSource" required="N" />
      <group name="NoLegSecurityAltID" required="N">
       <field name="LegSecurityAltID" required="N" />
       <field name="LegSecurityAltIDSource" required="N" />
      </group>
      <field name="LegProduct" required="N" />
      <field name="LegCFICode" required="N" />
      <field name="LegSecurityType" required="N" />
      <field name="LegSecuritySubType" required="N" />
      <field name="LegMaturityMonthYear" required="N" />
      <field name="LegMaturityDate" required="N" />
      <field name="LegCouponPaymentDate" required="N" />
      <field name="LegIssueDate" required="N" />
      <field name="LegRepoCollateralSecurityType" required="N" />
      <field name="LegRepurchaseTerm" required="N" />
      <field name="LegRepurchaseRate" required="N" />
      <field name="LegFactor" required="N" />
      <field name="LegCreditRating" required="N" />
      <field name="LegInstrRegistry" required="N" />
      <field name="LegCountryOfIssue" required="N" />
      <field name="LegStateOrProvinceOfIssue" required="N" />
      <field name="LegLocaleOfIssue" required="N" />
      <field name="LegRedemptionDate" required="N" />
      <field name="LegStrikePrice" required="N" />
      <field name="LegStrikeCurrency" required="N" />
      <field name="LegOptAttribute" required="N" />
      <field name="LegContractMultiplier" required="N" />
      <field name="LegCouponRate" required="N" />
      <field name="LegSecurityExchange" required="N" />
      <field name="LegIssuer" required="N" />
      <field name="EncodedLegIssuerLen" required="N" />
      <field name="EncodedLegIssuer" required="N" />
      <field name="LegSecurityDesc" required="N" />
      <field name="EncodedLegSecurityDescLen" required="N" />
      <field name="EncodedLegSecurityDesc" required="N" />
      <field name="LegRatioQty" required="N" />
      <field name="LegSide" required="N" />
      <field name="LegCurrency" required="N" />
      <field name="LegPool" required="N" />
      <field name="LegDatedDate" required="N" />
      <field name="LegContractSettlMonth" required="N" />
      <field name="LegInterestAccrualDate" required="N" />
     </group>
     <field name="BidPx" required="N" />
     <field name="OfferPx" required="N" />
     <field name="BidSize" required="N" />
     <field name="OfferSize" required="N" />
     <field name="ValidUntilTime" required="N" />
     <field name="BidSpotRate" required="N" />
     <field name="OfferSpotRate" required="N" />
     <field name="BidForwardPoints" required="N" />
     <field name="OfferForwardPoints" required="N" />
     <field name="MidPx" required="N" />
     <field name="BidYield" required="N" />
     <field name="MidYield" required="N" />
     <field name="OfferYield" required="N" />
     <field name="TransactTime" required="N" />
     <field name="TradingSessionID" required="N" />
     <field name="TradingSessionSubID" required="N" />
     <field name="SettlDate" required="N" />
     <field name="OrdType" required="N" />
     <field name="SettlDate2" required="N" />
     <field name="OrderQty2" required="N" />
     <field name="BidForwardPoints2" required="N" />
     <field name="OfferForwardPoints2" required="N" />
     <field name="Currency" required="N" />
    </group>
   </group>
   <field name="TradingSessionID" required="N" />
   <field name="MMProtectionReset" required="N" />
  </message>
  <message name="QuoteCancel" msgtype="Z" msgcat="app">
   <field name="QuoteReqID" required="N" />
   <field name="QuoteID" required="Y" />
   <field name="QuoteCancelType" required="Y" />
   <field name="QuoteResponseLevel" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <group name="NoQuoteEntries" required="N">
    <field name="Symbol" required="N" />
    <field name="SymbolSfx" required="N" />
    <field name="SecurityID" required="N" />
    <field name="SecurityIDSource" required="N" />
    <group name="NoSecurityAltID" required="N">
     <field name="SecurityAltID" required="N" />
     <field name="SecurityAltIDSource" required="N" />
    </group>
    <field name="Product" required="N" />
    <field name="CFICode" required="N" />
    <field name="SecurityType" required="N" />
    <field name="SecuritySubType" required="N" />
    <field name="MaturityMonthYear" required="N" />
    <field name="MaturityDate" required="N" />
    <field name="PutOrCall" required="N" />
    <field name="CouponPaymentDate" required="N" />
    <field name="IssueDate" required="N" />
    <field name="RepoCollateralSecurityType" required="N" />
    <field name="RepurchaseTerm" required="N" />
    <field name="RepurchaseRate" required="N" />
    <field name="Factor" required="N" />
    <field name="CreditRating" required="N" />
    <field name="InstrRegistry" required="N" />
    <field name="CountryOfIssue" required="N" />
    <field name="StateOrProvinceOfIssue" required="N" />
    <field name="LocaleOfIssue" required="N" />
    <field name="RedemptionDate" required="N" />
    <field name="StrikePrice" required="N" />
    <field name="StrikeCurrency" required="N" />
    <field name="OptAttribute" required="N" />
    <field name="ContractMultiplier" required="N" />
    <field name="CouponRate" required="N" />
    <field name="SecurityExchange" required="N" />
    <field name="Issuer" required="N" />
    <field name="EncodedIssuerLen" required="N" />
    <field name="EncodedIssuer" required="N" />
    <field name="SecurityDesc" required="N" />
    <field name="EncodedSecurityDescLen" required="N" />
    <field name="EncodedSecurityDesc" required="N" />
    <field name="Pool" required="N" />
    <field name="ContractSettlMonth" required="N" />
    <field name="CPProgram" required="N" />
    <field name="CPRegType" required="N" />
    <group name="NoEvents" required="N">
     <field name="EventType" required="N" />
     <field name="EventDate" required="N" />
     <field name="EventPx" required="N" />
     <field name="EventText" required="N" />
    </group>
    <field name="DatedDate" required="N" />
    <field name="InterestAccrualDate" required="N" />
    <field name="AgreementDesc" required="N" />
    <field name="AgreementID" required="N" />
    <field name="AgreementDate" required="N" />
    <field name="AgreementCurrency" required="N" />
    <field name="TerminationType" required="N" />
    <field name="StartDate" required="N" />
    <field name="EndDate" required="N" />
    <field name="DeliveryType" required="N" />
    <field name="MarginRatio" required="N" />
    <group name="NoUnderlyings" required="N">
     <field name="UnderlyingSymbol" required="N" />
     <field name="UnderlyingSymbolSfx" required="N" />
     <field name="UnderlyingSecurityID" required="N" />
     <field name="UnderlyingSecurityIDSource" required="N" />
     <group name="NoUnderlyingSecurityAltID" required="N">
      <field name="UnderlyingSecurityAltID" required="N" />
      <field name="UnderlyingSecurityAltIDSource" required="N" />
     </group>
     <field name="UnderlyingProduct" required="N" />
     <field name="UnderlyingCFICode" required="N" />
     <field name="UnderlyingSecurityType" required="N" />
     <field name="UnderlyingSecuritySubType" required="N" />
     <field name="UnderlyingMaturityMonthYear" required="N" />
     <field name="UnderlyingMaturityDate" required="N" />
     <field name="UnderlyingPutOrCall" required="N" />
     <field name="UnderlyingCouponPaymentDate" required="N" />
     <field name="UnderlyingIssueDate" required="N" />
     <field name="UnderlyingRepoCollateralSecurityType" required="N" />
     <field name="UnderlyingRepurchaseTerm" required="N" />
     <field name="UnderlyingRepurchaseRate" required="N" />
     <field name="UnderlyingFactor" required="N" />
     <field name="UnderlyingCreditRating" required="N" />
     <field name="UnderlyingInstrRegistry" required="N" />
     <field name="UnderlyingCountryOfIssue" required="N" />
     <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
     <field name="UnderlyingLocaleOfIssue" required="N" />
     <field name="UnderlyingRedemptionDate" required="N" />
     <field name="UnderlyingStrikePrice" required="N" />
     <field name="UnderlyingStrikeCurrency" required="N" />
     <field name="UnderlyingOptAttribute" required="N" />
     <field name="UnderlyingContractMultiplier" required="N" />
     <field name="UnderlyingCouponRate" required="N" />
     <field name="UnderlyingSecurityExchange" required="N" />
     <field name="UnderlyingIssuer" required="N" />
     <field name="EncodedUnderlyingIssuerLen" required="N" />
     <field name="EncodedUnderlyingIssuer" required="N" />
     <field name="UnderlyingSecurityDesc" required="N" />
     <field name="EncodedUnderlyingSecurityDescLen" required="N" />
     <field name="EncodedUnderlyingSecurityDesc" required="N" />
     <field name="UnderlyingCPProgram" required="N" />
     <field name="UnderlyingCPRegType" required="N" />
     <field name="UnderlyingCurrency" required="N" />
     <field name="UnderlyingQty" required="N" />
     <field name="UnderlyingPx" required="N" />
     <field name="UnderlyingDirtyPrice" required="N" />
     <field name="UnderlyingEndPrice" required="N" />
     <field name="UnderlyingStartValue" required="N" />
     <field name="UnderlyingCurrentValue" required="N" />
     <field name="UnderlyingEndValue" required="N" />
     <group name="NoUnderlyingStips" required="N">
      <field name="UnderlyingStipType" required="N" />
      <field name="UnderlyingStipValue" required="N" />
     </group>
    </group>
    <group name="NoLegs" required="N">
     <field name="LegSymbol" required="N" />
     <field name="LegSymbolSfx" required="N" />
     <field name="LegSecurityID" required="N" />
     <field name="LegSecurityIDSource" required="N" />
     <group name="NoLegSecurityAltID" required="N">
      <field name="LegSecurityAltID" required="N" />
      <field name="LegSecurityAltIDSource" required="N" />
     </group>
     <field name="LegProduct" required="N" />
     <field name="LegCFICode" required="N" />
     <field name="LegSecurityType" required="N" />
     <field name="LegSecuritySubType" required="N" />
     <field name="LegMaturityMonthYear" required="N" />
     <field name="LegMaturityDate" required="N" />
     <field name="LegCouponPaymentDate" required="N" />
     <field name="LegIssueDate" required="N" />
     <field name="LegRepoCollateralSecurityType" required="N" />
     <field name="LegRepurchaseTerm" required="N" />
     <field name="LegRepurchaseRate" required="N" />
     <field name="LegFactor" required="N" />
     <field name="LegCreditRating" required="N" />
     <field name="LegInstrRegistry" required="N" />
     <field name="LegCountryOfIssue" required="N" />
     <field name="LegStateOrProvinceOfIssue" required="N" />
     <field name="LegLocaleOfIssue" required="N" />
     <field name="LegRedemptionDate" required="N" />
     <field name="LegStrikePrice" required="N" />
     <field name="LegStrikeCurrency" required="N" />
     <field name="LegOptAttribute" required="N" />
     <field name="LegContractMultiplier" required="N" />
     <field name="LegCouponRate" required="N" />
     <field name="LegSecurityExchange" required="N" />
     <field name="LegIssuer" required="N" />
     <field name="EncodedLegIssuerLen" required="N" />
     <field name="EncodedLegIssuer" required="N" />
     <field name="LegSecurityDesc" required="N" />
     <field name="EncodedLegSecurityDescLen" required="N" />
     <field name="EncodedLegSecurityDesc" required="N" />
     <field name="LegRatioQty" required="N" />
     <field name="LegSide" required="N" />
     <field name="LegCurrency" required="N" />
     <field name="LegPool" required="N" />
     <field name="LegDatedDate" required="N" />
     <field name="LegContractSettlMonth" required="N" />
     <field name="LegInterestAccrualDate" required="N" />
    </group>
   </group>
  </message>
  <message name="SecurityDefinitionRequest" msgtype="c" msgcat="app">
   <field name="SecurityReqID" required="Y" />
   <field name="SecurityRequestType" required="Y" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="DeliveryForm" required="N" />
   <field name="PctAtRisk" required="N" />
   <group name="NoInstrAttrib" required="N">
    <field name="InstrAttribType" required="N" />
    <field name="InstrAttribValue" required="N" />
   </group>
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <field name="Currency" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <group name="NoLegs" required="N">
    <field name="LegSymbol" required="N" />
    <field name="LegSymbolSfx" required="N" />
    <field name="LegSecurityID" required="N" />
    <field name="LegSecurityIDSource" required="N" />
    <group name="NoLegSecurityAltID" required="N">
     <field name="LegSecurityAltID" required="N" />
     <field name="LegSecurityAltIDSource" required="N" />
    </group>
    <field name="LegProduct" required="N" />
    <field name="LegCFICode" required="N" />
    <field name="LegSecurityType" required="N" />
    <field name="LegSecuritySubType" required="N" />
    <field name="LegMaturityMonthYear" required="N" />
    <field name="LegMaturityDate" required="N" />
    <field name="LegCouponPaymentDate" required="N" />
    <field name="LegIssueDate" required="N" />
    <field name="LegRepoCollateralSecurityType" required="N" />
    <field name="LegRepurchaseTerm" required="N" />
    <field name="LegRepurchaseRate" required="N" />
    <field name="LegFactor" required="N" />
    <field name="LegCreditRating" required="N" />
    <field name="LegInstrRegistry" required="N" />
    <field name="LegCountryOfIssue" required="N" />
    <field name="LegStateOrProvinceOfIssue" required="N" />
    <field name="LegLocaleOfIssue" required="N" />
    <field name="LegRedemptionDate" required="N" />
    <field name="LegStrikePrice" required="N" />
    <field name="LegStrikeCurrency" required="N" />
    <field name="LegOptAttribute" required="N" />
    <field name="LegContractMultiplier" required="N" />
    <field name="LegCouponRate" required="N" />
    <field name="LegSecurityExchange" required="N" />
    <field name="LegIssuer" required="N" />
    <field name="EncodedLegIssuerLen" required="N" />
    <field name="EncodedLegIssuer" required="N" />
    <field name="LegSecurityDesc" required="N" />
    <field name="EncodedLegSecurityDescLen" required="N" />
    <field name="EncodedLegSecurityDesc" required="N" />
    <field name="LegRatioQty" required="N" />
    <field name="LegSide" required="N" />
    <field name="LegCurrency" required="N" />
    <field name="LegPool" required="N" />
    <field name="LegDatedDate" required="N" />
    <field name="LegContractSettlMonth" required="N" />
    <field name="LegInterestAccrualDate" required="N" />
    <field name="LegPrice" required="N" />
    <field name="LegOptionRatio" required="N" />
   </group>
   <field name="ExpirationCycle" required="N" />
   <field name="SubscriptionRequestType" required="N" />
  </message>
  <message name="SecurityListRequest" msgtype="x" msgcat="app">
   <field name="SecurityReqID" required="Y" />
   <field name="SecurityListRequestType" required="Y" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="DeliveryForm" required="N" />
   <field name="PctAtRisk" required="N" />
   <group name="NoInstrAttrib" required="N">
    <field name="InstrAttribType" required="N" />
    <field name="InstrAttribValue" required="N" />
   </group>
   <field name="AgreementDesc" required="N" />
   <field name="AgreementID" required="N" />
   <field name="AgreementDate" required="N" />
   <field name="AgreementCurrency" required="N" />
   <field name="TerminationType" required="N" />
   <field name="StartDate" required="N" />
   <field name="EndDate" required="N" />
   <field name="DeliveryType" required="N" />
   <field name="MarginRatio" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <group name="NoLegs" required="N">
    <field name="LegSymbol" required="N" />
    <field name="LegSymbolSfx" required="N" />
    <field name="LegSecurityID" required="N" />
    <field name="LegSecurityIDSource" required="N" />
    <group name="NoLegSecurityAltID" required="N">
     <field name="LegSecurityAltID" required="N" />
     <field name="LegSecurityAltIDSource" required="N" />
    </group>
    <field name="LegProduct" required="N" />
    <field name="LegCFICode" required="N" />
    <field name="LegSecurityType" required="N" />
    <field name="LegSecuritySubType" required="N" />
    <field name="LegMaturityMonthYear" required="N" />
    <field name="LegMaturityDate" required="N" />
    <field name="LegCouponPaymentDate" required="N" />
    <field name="LegIssueDate" required="N" />
    <field name="LegRepoCollateralSecurityType" required="N" />
    <field name="LegRepurchaseTerm" required="N" />
    <field name="LegRepurchaseRate" required="N" />
    <field name="LegFactor" required="N" />
    <field name="LegCreditRating" required="N" />
    <field name="LegInstrRegistry" required="N" />
    <field name="LegCountryOfIssue" required="N" />
    <field name="LegStateOrProvinceOfIssue" required="N" />
    <field name="LegLocaleOfIssue" required="N" />
    <field name="LegRedemptionDate" required="N" />
    <field name="LegStrikePrice" required="N" />
    <field name="LegStrikeCurrency" required="N" />
    <field name="LegOptAttribute" required="N" />
    <field name="LegContractMultiplier" required="N" />
    <field name="LegCouponRate" required="N" />
    <field name="LegSecurityExchange" required="N" />
    <field name="LegIssuer" required="N" />
    <field name="EncodedLegIssuerLen" required="N" />
    <field name="EncodedLegIssuer" required="N" />
    <field name="LegSecurityDesc" required="N" />
    <field name="EncodedLegSecurityDescLen" required="N" />
    <field name="EncodedLegSecurityDesc" required="N" />
    <field name="LegRatioQty" required="N" />
    <field name="LegSide" required="N" />
    <field name="LegCurrency" required="N" />
    <field name="LegPool" required="N" />
    <field name="LegDatedDate" required="N" />
    <field name="LegContractSettlMonth" required="N" />
    <field name="LegInterestAccrualDate" required="N" />
   </group>
   <field name="Currency" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <field name="SubscriptionRequestType" required="N" />
  </message>
  <message name="TradingSessionStatusRequest" msgtype="g" msgcat="app">
   <field name="TradSesReqID" required="Y" />
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <field name="TradSesMethod" required="N" />
   <field name="TradSesMode" required="N" />
   <field name="SubscriptionRequestType" required="Y" />
  </message>
  <message name="MarketDataRequest" msgtype="V" msgcat="app">
   <field name="MDReqID" required="Y" />
   <field name="SubscriptionRequestType" required="Y" />
   <field name="MarketDepth" required="Y" />
   <field name="MDUpdateType" required="N" />
   <field name="AggregatedBook" required="N" />
   <field name="OpenCloseSettlFlag" required="N" />
   <field name="Scope" required="N" />
   <field name="MDImplicitDelete" required="N" />
   <group name="NoMDEntryTypes" required="Y">
    <field name="MDEntryType" required="Y" />
   </group>
   <group name="NoRelatedSym" required="Y">
    <field name="Symbol" required="N" />
    <field name="SymbolSfx" required="N" />
    <field name="SecurityID" required="N" />
    <field name="SecurityIDSource" required="N" />
    <group name="NoSecurityAltID" required="N">
     <field name="SecurityAltID" required="N" />
     <field name="SecurityAltIDSource" required="N" />
    </group>
    <field name="Product" required="N" />
    <field name="CFICode" required="N" />
    <field name="SecurityType" required="N" />
    <field name="SecuritySubType" required="N" />
    <field name="MaturityMonthYear" required="N" />
    <field name="MaturityDate" required="N" />
    <field name="PutOrCall" required="N" />
    <field name="CouponPaymentDate" required="N" />
    <field name="IssueDate" required="N" />
    <field name="RepoCollateralSecurityType" required="N" />
    <field name="RepurchaseTerm" required="N" />
    <field name="RepurchaseRate" required="N" />
    <field name="Factor" required="N" />
    <field name="CreditRating" required="N" />
    <field name="InstrRegistry" required="N" />
    <field name="CountryOfIssue" required="N" />
    <field name="StateOrProvinceOfIssue" required="N" />
    <field name="LocaleOfIssue" required="N" />
    <field name="RedemptionDate" required="N" />
    <field name="StrikePrice" required="N" />
    <field name="StrikeCurrency" required="N" />
    <field name="OptAttribute" required="N" />
    <field name="ContractMultiplier" required="N" />
    <field name="CouponRate" required="N" />
    <field name="SecurityExchange" required="N" />
    <field name="Issuer" required="N" />
    <field name="EncodedIssuerLen" required="N" />
    <field name="EncodedIssuer" required="N" />
    <field name="SecurityDesc" required="N" />
    <field name="EncodedSecurityDescLen" required="N" />
    <field name="EncodedSecurityDesc" required="N" />
    <field name="Pool" required="N" />
    <field name="ContractSettlMonth" required="N" />
    <field name="CPProgram" required="N" />
    <field name="CPRegType" required="N" />
    <group name="NoEvents" required="N">
     <field name="EventType" required="N" />
     <field name="EventDate" required="N" />
     <field name="EventPx" required="N" />
     <field name="EventText" required="N" />
    </group>
    <field name="DatedDate" required="N" />
    <field name="InterestAccrualDate" required="N" />
    <group name="NoUnderlyings" required="N">
     <field name="UnderlyingSymbol" required="N" />
     <field name="UnderlyingSymbolSfx" required="N" />
     <field name="UnderlyingSecurityID" required="N" />
     <field name="UnderlyingSecurityIDSource" required="N" />
     <group name="NoUnderlyingSecurityAltID" required="N">
      <field name="UnderlyingSecurityAltID" required="N" />
      <field name="UnderlyingSecurityAltIDSource" required="N" />
     </group>
     <field name="UnderlyingProduct" required="N" />
     <field name="UnderlyingCFICode" required="N" />
     <field name="UnderlyingSecurityType" required="N" />
     <field name="UnderlyingSecuritySubType" required="N" />
     <field name="UnderlyingMaturityMonthYear" required="N" />
     <field name="UnderlyingMaturityDate" required="N" />
     <field name="UnderlyingPutOrCall" required="N" />
     <field name="UnderlyingCouponPaymentDate" required="N" />
     <field name="UnderlyingIssueDate" required="N" />
     <field name="UnderlyingRepoCollateralSecurityType" required="N" />
     <field name="UnderlyingRepurchaseTerm" required="N" />
     <field name="UnderlyingRepurchaseRate" required="N" />
     <field name="UnderlyingFactor" required="N" />
     <field name="UnderlyingCreditRating" required="N" />
     <field name="UnderlyingInstrRegistry" required="N" />
     <field name="UnderlyingCountryOfIssue" required="N" />
     <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
     <field name="UnderlyingLocaleOfIssue" required="N" />
     <field name="UnderlyingRedemptionDate" required="N" />
     <field name="UnderlyingStrikePrice" required="N" />
     <field name="UnderlyingStrikeCurrency" required="N" />
     <field name="UnderlyingOptAttribute" required="N" />
     <field name="UnderlyingContractMultiplier" required="N" />
     <field name="UnderlyingCouponRate" required="N" />
     <field name="UnderlyingSecurityExchange" required="N" />
     <field name="UnderlyingIssuer" required="N" />
     <field name="EncodedUnderlyingIssuerLen" required="N" />
     <field name="EncodedUnderlyingIssuer" required="N" />
     <field name="UnderlyingSecurityDesc" required="N" />
     <field name="EncodedUnderlyingSecurityDescLen" required="N" />
     <field name="EncodedUnderlyingSecurityDesc" required="N" />
     <field name="UnderlyingCPProgram" required="N" />
     <field name="UnderlyingCPRegType" required="N" />
     <field name="UnderlyingCurrency" required="N" />
     <field name="UnderlyingQty" required="N" />
     <field name="UnderlyingPx" required="N" />
     <field name="UnderlyingDirtyPrice" required="N" />
     <field name="UnderlyingEndPrice" required="N" />
     <field name="UnderlyingStartValue" required="N" />
     <field name="UnderlyingCurrentValue" required="N" />
     <field name="UnderlyingEndValue" required="N" />
     <group name="NoUnderlyingStips" required="N">
      <field name="UnderlyingStipType" required="N" />
      <field name="UnderlyingStipValue" required="N" />
     </group>
    </group>
    <group name="NoLegs" required="N">
     <field name="LegSymbol" required="N" />
     <field name="LegSymbolSfx" required="N" />
     <field name="LegSecurityID" required="N" />
     <field name="LegSecurityIDSource" required="N" />
     <group name="NoLegSecurityAltID" required="N">
      <field name="LegSecurityAltID" required="N" />
      <field name="LegSecurityAltIDSource" required="N" />
     </group>
     <field name="LegProduct" required="N" />
     <field name="LegCFICode" required="N" />
     <field name="LegSecurityType" required="N" />
     <field name="LegSecuritySubType" required="N" />
     <field name="LegMaturityMonthYear" required="N" />
     <field name="LegMaturityDate" required="N" />
     <field name="LegCouponPaymentDate" required="N" />
     <field name="LegIssueDate" required="N" />
     <field name="LegRepoCollateralSecurityType" required="N" />
     <field name="LegRepurchaseTerm" required="N" />
     <field name="LegRepurchaseRate" required="N" />
     <field name="LegFactor" required="N" />
     <field name="LegCreditRating" required="N" />
     <field name="LegInstrRegistry" required="N" />
     <field name="LegCountryOfIssue" required="N" />
     <field name="LegStateOrProvinceOfIssue" required="N" />
     <field name="LegLocaleOfIssue" required="N" />
     <field name="LegRedemptionDate" required="N" />
     <field name="LegStrikePrice" required="N" />
     <field name="LegStrikeCurrency" required="N" />
     <field name="LegOptAttribute" required="N" />
     <field name="LegContractMultiplier" required="N" />
     <field name="LegCouponRate" required="N" />
     <field name="LegSecurityExchange" required="N" />
     <field name="LegIssuer" required="N" />
     <field name="EncodedLegIssuerLen" required="N" />
     <field name="EncodedLegIssuer" required="N" />
     <field name="LegSecurityDesc" required="N" />
     <field name="EncodedLegSecurityDescLen" required="N" />
     <field name="EncodedLegSecurityDesc" required="N" />
     <field name="LegRatioQty" required="N" />
     <field name="LegSide" required="N" />
     <field name="LegCurrency" required="N" />
     <field name="LegPool" required="N" />
     <field name="LegDatedDate" required="N" />
     <field name="LegContractSettlMonth" required="N" />
     <field name="LegInterestAccrualDate" required="N" />
    </group>
   </group>
   <group name="NoTradingSessions" required="N">
    <field name="TradingSessionID" required="N" />
    <field name="TradingSessionSubID" required="N" />
   </group>
   <field name="ApplQueueAction" required="N" />
   <field name="ApplQueueMax" required="N" />
   <field name="TradingSessionID" required="N" />
  </message>
  <message name="BusinessMessageReject" msgtype="j" msgcat="app">
   <field name="RefSeqNum" required="N" />
   <field name="RefMsgType" required="Y" />
   <field name="BusinessRejectRefID" required="N" />
   <field name="BusinessRejectReason" required="Y" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <field name="TradingSessionID" required="N" />
  </message>
  <message name="News" msgtype="B" msgcat="app">
   <field name="Headline" required="Y" />
   <group name="NoLinesOfText" required="Y">
    <field name="Text" required="Y" />
   </group>
  </message>
  <message name="ExecutionReport" msgtype="8" msgcat="app">
   <field name="OrderID" required="Y" />
   <field name="SecondaryOrderID" required="N" />
   <field name="SecondaryClOrdID" required="N" />
   <field name="SecondaryExecID" required="N" />
   <field name="ClOrdID" required="N" />
   <field name="OrigClOrdID" required="N" />
   <field name="ClOrdLinkID" required="N" />
   <field name="QuoteRespID" required="N" />
   <field name="OrdStatusReqID" required="N" />
   <field name="MassStatusReqID" required="N" />
   <field name="TotNumReports" required="N" />
   <field name="LastRptRequested" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="TradeOriginationDate" required="N" />
   <group name="NoContraBrokers" required="N">
    <field name="ContraBroker" required="N" />
    <field name="ContraTrader" required="N" />
    <field name="ContraTradeQty" required="N" />
    <field name="ContraTradeTime" required="N" />
    <field name="ContraLegRefID" required="N" />
   </group>
   <field name="ListID" required="N" />
   <field name="CrossID" required="N" />
   <field name="OrigCrossID" required="N" />
   <field name="CrossType" required="N" />
   <field name="ExecID" required="Y" />
   <field name="ExecRefID" required="N" />
   <field name="ExecType" required="Y" />
   <field name="OrdStatus" required="Y" />
   <field name="WorkingIndicator" required="N" />
   <field name="OrdRejReason" required="N" />
   <field name="ExecRestatementReason" required="N" />
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <field name="DayBookingInst" required="N" />
   <field name="BookingUnit" required="N" />
   <field name="PreallocMethod" required="N" />
   <field name="SettlType" required="N" />
   <field name="SettlDate" required="N" />
   <field name="CashMargin" required="N" />
   <field name="ClearingFeeIndicator" required="N" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="AgreementDesc" required="N" />
   <field name="AgreementID" required="N" />
   <field name="AgreementDate" required="N" />
   <field name="AgreementCurrency" required="N" />
   <field name="TerminationType" required="N" />
   <field name="StartDate" required="N" />
   <field name="EndDate" required="N" />
   <field name="DeliveryType" required="N" />
   <field name="MarginRatio" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <field name="Side" required="Y" />
   <group name="NoStipulations" required="N">
    <field name="StipulationType" required="N" />
    <field name="StipulationValue" required="N" />
   </group>
   <field name="QtyType" required="N" />
   <field name="OrderQty" required="N" />
   <field name="CashOrderQty" required="N" />
   <field name="OrderPercent" required="N" />
   <field name="RoundingDirection" required="N" />
   <field name="RoundingModulus" required="N" />
   <field name="OrdType" required="N" />
   <field name="PriceType" required="N" />
   <field name="Price" required="N" />
   <field name="StopPx" required="N" />
   <field name="PegOffsetValue" required="N" />
   <field name="PegMoveType" required="N" />
   <field name="PegOffsetType" required="N" />
   <field name="PegLimitType" required="N" />
   <field name="PegRoundDirection" required="N" />
   <field name="PegScope" required="N" />
   <field name="DiscretionInst" required="N" />
   <field name="DiscretionOffsetValue" required="N" />
   <field name="DiscretionMoveType" required="N" />
   <field name="DiscretionOffsetType" required="N" />
   <field name="DiscretionLimitType" required="N" />
   <field name="DiscretionRoundDirection" required="N" />
   <field name="DiscretionScope" required="N" />
   <field name="PeggedPrice" required="N" />
   <field name="DiscretionPrice" required="N" />
   <field name="TargetStrategy" required="N" />
   <field name="TargetStrategyParameters" required="N" />
   <field name="ParticipationRate" required="N" />
   <field name="TargetStrategyPerformance" required="N" />
   <field name="Currency" required="N" />
   <field name="ComplianceID" required="N" />
   <field name="SolicitedFlag" required="N" />
   <field name="TimeInForce" required="N" />
   <field name="EffectiveTime" required="N" />
   <field name="ExpireDate" required="N" />
   <field name="ExpireTime" required="N" />
   <field name="ExecInst" required="N" />
   <field name="OrderCapacity" required="N" />
   <field name="OrderRestrictions" required="N" />
   <field name="CustOrderCapacity" required="N" />
   <field name="LastQty" required="N" />
   <field name="UnderlyingLastQty" required="N" />
   <field name="LastPx" required="N" />
   <field name="UnderlyingLastPx" required="N" />
   <field name="LastParPx" required="N" />
   <field name="LastSpotRate" required="N" />
   <field name="LastForwardPoints" required="N" />
   <field name="LastMkt" required="N" />
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <field name="TimeBracket" required="N" />
   <field name="LastCapacity" required="N" />
   <field name="LeavesQty" required="Y" />
   <field name="CumQty" required="Y" />
   <field name="AvgPx" required="Y" />
   <field name="DayOrderQty" required="N" />
   <field name="DayCumQty" required="N" />
   <field name="DayAvgPx" required="N" />
   <field name="GTBookingInst" required="N" />
   <field name="TradeDate" required="N" />
   <field name="TransactTime" required="N" />
   <field name="ReportToExch" required="N" />
   <field name="Commission" required="N" />
   <field name="CommType" required="N" />
   <field name="CommCurrency" required="N" />
   <field name="FundRenewWaiv" required="N" />
   <field name="Spread" required="N" />
   <field name="BenchmarkCurveCurrency" required="N" />
   <field name="BenchmarkCurveName" required="N" />
   <field name="BenchmarkCurvePoint" required="N" />
   <field name="BenchmarkPrice" required="N" />
   <field name="BenchmarkPriceType" required="N" />
   <field name="BenchmarkSecurityID" required="N" />
   <field name="BenchmarkSecurityIDSource" required="N" />
   <field name="YieldType" required="N" />
   <field name="Yield" required="N" />
   <field name="YieldCalcDate" required="N" />
   <field name="YieldRedemptionDate" required="N" />
   <field name="YieldRedemptionPrice" required="N" />
   <field name="YieldRedemptionPriceType" required="N" />
   <field name="GrossTradeAmt" required="N" />
   <field name="NumDaysInterest" required="N" />
   <field name="ExDate" required="N" />
   <field name="AccruedInterestRate" required="N" />
   <field name="AccruedInterestAmt" required="N" />
   <field name="InterestAtMaturity" required="N" />
   <field name="EndAccruedInterestAmt" required="N" />
   <field name="StartCash" required="N" />
   <field name="EndCash" required="N" />
   <field name="TradedFlatSwitch" required="N" />
   <field name="BasisFeatureDate" required="N" />
   <field name="BasisFeaturePrice" required="N" />
   <field name="Concession" required="N" />
   <field name="TotalTakedown" required="N" />
   <field name="NetMoney" required="N" />
   <field name="SettlCurrAmt" required="N" />
   <field name="SettlCurrency" required="N" />
   <field name="SettlCurrFxRate" required="N" />
   <field name="SettlCurrFxRateCalc" required="N" />
   <field name="HandlInst" required="N" />
   <field name="MinQty" required="N" />
   <field name="MaxFloor" required="N" />
   <field name="PositionEffect" required="N" />
   <field name="MaxShow" required="N" />
   <field name="BookingType" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <field name="SettlDate2" required="N" />
   <field name="OrderQty2" required="N" />
   <field name="LastForwardPoints2" required="N" />
   <field name="MultiLegReportingType" required="N" />
   <field name="CancellationRights" required="N" />
   <field name="MoneyLaunderingStatus" required="N" />
   <field name="RegistID" required="N" />
   <field name="Designation" required="N" />
   <field name="TransBkdTime" required="N" />
   <field name="ExecValuationPoint" required="N" />
   <field name="ExecPriceType" required="N" />
   <field name="ExecPriceAdjustment" required="N" />
   <field name="PriorityIndicator" required="N" />
   <field name="PriceImprovement" required="N" />
   <field name="LastLiquidityInd" required="N" />
   <group name="NoContAmts" required="N">
    <field name="ContAmtType" required="N" />
    <field name="ContAmtValue" required="N" />
    <field name="ContAmtCurr" required="N" />
   </group>
   <group name="NoLegs" required="N">
    <field name="LegSymbol" required="N" />
    <field name="LegSymbolSfx" required="N" />
    <field name="LegSecurityID" required="N" />
    <field name="LegSecurityIDSource" required="N" />
    <group name="NoLegSecurityAltID" required="N">
     <field name="LegSecurityAltID" required="N" />
     <field name="LegSecurityAltIDSource" required="N" />
    </group>
    <field name="LegProduct" required="N" />
    <field name="LegCFICode" required="N" />
    <field name="LegSecurityType" required="N" />
    <field name="LegSecuritySubType" required="N" />
    <field name="LegMaturityMonthYear" required="N" />
    <field name="LegMaturityDate" required="N" />
    <field name="LegCouponPaymentDate" required="N" />
    <field name="LegIssueDate" required="N" />
    <field name="LegRepoCollateralSecurityType" required="N" />
    <field name="LegRepurchaseTerm" required="N" />
    <field name="LegRepurchaseRate" required="N" />
    <field name="LegFactor" required="N" />
    <field name="LegCreditRating" required="N" />
    <field name="LegInstrRegistry" required="N" />
    <field name="LegCountryOfIssue" required="N" />
    <field name="LegStateOrProvinceOfIssue" required="N" />
    <field name="LegLocaleOfIssue" required="N" />
    <field name="LegRedemptionDate" required="N" />
    <field name="LegStrikePrice" required="N" />
    <field name="LegStrikeCurrency" required="N" />
    <field name="LegOptAttribute" required="N" />
    <field name="LegContractMultiplier" required="N" />
    <field name="LegCouponRate" required="N" />
    <field name="LegSecurityExchange" required="N" />
    <field name="LegIssuer" required="N" />
    <field name="EncodedLegIssuerLen" required="N" />
    <field name="EncodedLegIssuer" required="N" />
    <field name="LegSecurityDesc" required="N" />
    <field name="EncodedLegSecurityDescLen" required="N" />
    <field name="EncodedLegSecurityDesc" required="N" />
    <field name="LegRatioQty" required="N" />
    <field name="LegSide" required="N" />
    <field name="LegCurrency" required="N" />
    <field name="LegPool" required="N" />
    <field name="LegDatedDate" required="N" />
    <field name="LegContractSettlMonth" required="N" />
    <field name="LegInterestAccrualDate" required="N" />
    <field name="LegQty" required="N" />
    <field name="LegSwapType" required="N" />
    <group name="NoLegStipulations" required="N">
     <field name="LegStipulationType" required="N" />
     <field name="LegStipulationValue" required="N" />
    </group>
    <field name="LegPositionEffect" required="N" />
    <field name="LegCoveredOrUncovered" required="N" />
    <group name="NoNestedPartyIDs" required="N">
     <field name="NestedPartyID" required="N" />
     <field name="NestedPartyIDSource" required="N" />
     <field name="NestedPartyRole" required="N" />
     <group name="NoNestedPartySubIDs" required="N">
      <field name="NestedPartySubID" required="N" />
      <field name="NestedPartySubIDType" required="N" />
     </group>
    </group>
    <field name="LegRefID" required="N" />
    <field name="LegPrice" required="N" />
    <field name="LegSettlType" required="N" />
    <field name="LegSettlDate" required="N" />
    <field name="LegLastPx" required="N" />
   </group>
   <field name="CopyMsgIndicator" required="N" />
   <group name="NoMiscFees" required="N">
    <field name="MiscFeeAmt" required="N" />
    <field name="MiscFeeCurr" required="N" />
    <field name="MiscFeeType" required="N" />
    <field name="MiscFeeBasis" required="N" />
   </group>
  </message>
  <message name="OrderCancelReject" msgtype="9" msgcat="app">
   <field name="OrderID" required="Y" />
   <field name="SecondaryOrderID" required="N" />
   <field name="SecondaryClOrdID" required="N" />
   <field name="ClOrdID" required="Y" />
   <field name="ClOrdLinkID" required="N" />
   <field name="OrigClOrdID" required="Y" />
   <field name="OrdStatus" required="Y" />
   <field name="WorkingIndicator" required="N" />
   <field name="OrigOrdModTime" required="N" />
   <field name="ListID" required="N" />
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <field name="TradeOriginationDate" required="N" />
   <field name="TradeDate" required="N" />
   <field name="TransactTime" required="N" />
   <field name="CxlRejResponseTo" required="Y" />
   <field name="CxlRejReason" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
  <message name="OrderMassCancelReport" msgtype="r" msgcat="app">
   <field name="ClOrdID" required="N" />
   <field name="SecondaryClOrdID" required="N" />
   <field name="OrderID" required="Y" />
   <field name="SecondaryOrderID" required="N" />
   <field name="MassCancelRequestType" required="Y" />
   <field name="MassCancelResponse" required="Y" />
   <field name="MassCancelRejectReason" required="N" />
   <field name="TotalAffectedOrders" required="N" />
   <group name="NoAffectedOrders" required="N">
    <field name="OrigClOrdID" required="N" />
    <field name="AffectedOrderID" required="N" />
    <field name="AffectedSecondaryOrderID" required="N" />
   </group>
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="UnderlyingSymbol" required="N" />
   <field name="UnderlyingSymbolSfx" required="N" />
   <field name="UnderlyingSecurityID" required="N" />
   <field name="UnderlyingSecurityIDSource" required="N" />
   <group name="NoUnderlyingSecurityAltID" required="N">
    <field name="UnderlyingSecurityAltID" required="N" />
    <field name="UnderlyingSecurityAltIDSource" required="N" />
   </group>
   <field name="UnderlyingProduct" required="N" />
   <field name="UnderlyingCFICode" required="N" />
   <field name="UnderlyingSecurityType" required="N" />
   <field name="UnderlyingSecuritySubType" required="N" />
   <field name="UnderlyingMaturityMonthYear" required="N" />
   <field name="UnderlyingMaturityDate" required="N" />
   <field name="UnderlyingPutOrCall" required="N" />
   <field name="UnderlyingCouponPaymentDate" required="N" />
   <field name="UnderlyingIssueDate" required="N" />
   <field name="UnderlyingRepoCollateralSecurityType" required="N" />
   <field name="UnderlyingRepurchaseTerm" required="N" />
   <field name="UnderlyingRepurchaseRate" required="N" />
   <field name="UnderlyingFactor" required="N" />
   <field name="UnderlyingCreditRating" required="N" />
   <field name="UnderlyingInstrRegistry" required="N" />
   <field name="UnderlyingCountryOfIssue" required="N" />
   <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
   <field name="UnderlyingLocaleOfIssue" required="N" />
   <field name="UnderlyingRedemptionDate" required="N" />
   <field name="UnderlyingStrikePrice" required="N" />
   <field name="UnderlyingStrikeCurrency" required="N" />
   <field name="UnderlyingOptAttribute" required="N" />
   <field name="UnderlyingContractMultiplier" required="N" />
   <field name="UnderlyingCouponRate" required="N" />
   <field name="UnderlyingSecurityExchange" required="N" />
   <field name="UnderlyingIssuer" required="N" />
   <field name="EncodedUnderlyingIssuerLen" required="N" />
   <field name="EncodedUnderlyingIssuer" required="N" />
   <field name="UnderlyingSecurityDesc" required="N" />
   <field name="EncodedUnderlyingSecurityDescLen" required="N" />
   <field name="EncodedUnderlyingSecurityDesc" required="N" />
   <field name="UnderlyingCPProgram" required="N" />
   <field name="UnderlyingCPRegType" required="N" />
   <field name="UnderlyingCurrency" required="N" />
   <field name="UnderlyingQty" required="N" />
   <field name="UnderlyingPx" required="N" />
   <field name="UnderlyingDirtyPrice" required="N" />
   <field name="UnderlyingEndPrice" required="N" />
   <field name="UnderlyingStartValue" required="N" />
   <field name="UnderlyingCurrentValue" required="N" />
   <field name="UnderlyingEndValue" required="N" />
   <group name="NoUnderlyingStips" required="N">
    <field name="UnderlyingStipType" required="N" />
    <field name="UnderlyingStipValue" required="N" />
   </group>
   <field name="Side" required="N" />
   <field name="TransactTime" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
  <message name="MassQuoteAcknowledgement" msgtype="b" msgcat="app">
   <field name="QuoteReqID" required="N" />
   <field name="QuoteID" required="N" />
   <field name="QuoteStatus" required="Y" />
   <field name="QuoteRejectReason" required="N" />
   <field name="QuoteResponseLevel" required="N" />
   <field name="QuoteType" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <group name="NoQuoteSets" required="N">
    <field name="QuoteSetID" required="N" />
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
    <field name="TotNoQuoteEntries" required="N" />
    <field name="LastFragment" required="N" />
    <group name="NoQuoteEntries" required="N">
     <field name="QuoteEntryID" required="N" />
     <field name="Symbol" required="N" />
     <field name="SymbolSfx" required="N" />
     <field name="SecurityID" required="N" />
     <field name="SecurityIDSource" required="N" />
     <group name="NoSecurityAltID" required="N">
      <field name="SecurityAltID" required="N" />
      <field name="SecurityAltIDSource" required="N" />
     </group>
     <field name="Product" required="N" />
     <field name="CFICode" required="N" />
     <field name="SecurityType" required="N" />
     <field name="SecuritySubType" required="N" />
     <field name="MaturityMonthYear" required="N" />
     <field name="MaturityDate" required="N" />
     <field name="PutOrCall" required="N" />
     <field name="CouponPaymentDate" required="N" />
     <field name="IssueDate" required="N" />
     <field name="RepoCollateralSecurityType" required="N" />
     <field name="RepurchaseTerm" required="N" />
     <field name="RepurchaseRate" required="N" />
     <field name="Factor" required="N" />
     <field name="CreditRating" required="N" />
     <field name="InstrRegistry" required="N" />
     <field name="CountryOfIssue" required="N" />
     <field name="StateOrProvinceOfIssue" required="N" />
     <field name="LocaleOfIssue" required="N" />
     <field name="RedemptionDate" required="N" />
     <field name="StrikePrice" required="N" />
     <field name="StrikeCurrency" required="N" />
     <field name="OptAttribute" required="N" />
     <field name="ContractMultiplier" required="N" />
     <field name="CouponRate" required="N" />
     <field name="SecurityExchange" required="N" />
     <field name="Issuer" required="N" />
     <field name="EncodedIssuerLen" required="N" />
     <field name="EncodedIssuer" required="N" />
     <field name="SecurityDesc" required="N" />
     <field name="EncodedSecurityDescLen" required="N" />
     <field name="EncodedSecurityDesc" required="N" />
     <field name="Pool" required="N" />
     <field name="ContractSettlMonth" required="N" />
     <field name="CPProgram" required="N" />
     <field name="CPRegType" required="N" />
     <group name="NoEvents" required="N">
      <field name="EventType" required="N" />
      <field name="EventDate" required="N" />
      <field name="EventPx" required="N" />
      <field name="EventText" required="N" />
     </group>
     <field name="DatedDate" required="N" />
     <field name="InterestAccrualDate" required="N" />
     <group name="NoLegs" required="N">
      <field name="LegSymbol" required="N" />
      <field name="LegSymbolSfx" required="N" />
      <field name="LegSecurityID" required="N" />
      <field name="LegSecurityIDSource" required="N" />
      <group name="NoLegSecurityAltID" required="N">
       <field name="LegSecurityAltID" required="N" />
       <field name="LegSecurityAltIDSource" required="N" />
      </group>
      <field name="LegProduct" required="N" />
      <field name="LegCFICode" required="N" />
      <field name="LegSecurityType" required="N" />
      <field name="LegSecuritySubType" required="N" />
      <field name="LegMaturityMonthYear" required="N" />
      <field name="LegMaturityDate" required="N" />
      <field name="LegCouponPaymentDate" required="N" />
      <field name="LegIssueDate" required="N" />
      <field name="LegRepoCollateralSecurityType" required="N" />
      <field name="LegRepurchaseTerm" required="N" />
      <field name="LegRepurchaseRate" required="N" />
      <field name="LegFactor" required="N" />
      <field name="LegCreditRating" required="N" />
      <field name="LegInstrRegistry" required="N" />
      <field name="LegCountryOfIssue" required="N" />
      <field name="LegStateOrProvinceOfIssue" required="N" />
      <field name="LegLocaleOfIssue" required="N" />
      <field name="LegRedemptionDate" required="N" />
      <field name="LegStrikePrice" required="N" />
      <field name="LegStrikeCurrency" required="N" />
      <field name="LegOptAttribute" required="N" />
      <field name="LegContractMultiplier" required="N" />
      <field name="LegCouponRate" required="N" />
      <field name="LegSecurityExchange" required="N" />
      <field name="LegIssuer" required="N" />
      <field name="EncodedLegIssuerLen" required="N" />
      <field name="EncodedLegIssuer" required="N" />
      <field name="LegSecurityDesc" required="N" />
      <field name="EncodedLegSecurityDescLen" required="N" />
      <field name="EncodedLegSecurityDesc" required="N" />
      <field name="LegRatioQty" required="N" />
      <field name="LegSide" required="N" />
      <field name="LegCurrency" required="N" />
      <field name="LegPool" required="N" />
      <field name="LegDatedDate" required="N" />
      <field name="LegContractSettlMonth" required="N" />
      <field name="LegInterestAccrualDate" required="N" />
     </group>
     <field name="BidPx" required="N" />
     <field name="OfferPx" required="N" />
     <field name="BidSize" required="N" />
     <field name="OfferSize" required="N" />
     <field name="ValidUntilTime" required="N" />
     <field name="BidSpotRate" required="N" />
     <field name="OfferSpotRate" required="N" />
     <field name="BidForwardPoints" required="N" />
     <field name="OfferForwardPoints" required="N" />
     <field name="MidPx" required="N" />
     <field name="BidYield" required="N" />
     <field name="MidYield" required="N" />
     <field name="OfferYield" required="N" />
     <field name="TransactTime" required="N" />
     <field name="TradingSessionID" required="N" />
     <field name="TradingSessionSubID" required="N" />
     <field name="SettlDate" required="N" />
     <field name="OrdType" required="N" />
     <field name="SettlDate2" required="N" />
     <field name="OrderQty2" required="N" />
     <field name="BidForwardPoints2" required="N" />
     <field name="OfferForwardPoints2" required="N" />
     <field name="Currency" required="N" />
     <field name="QuoteEntryRejectReason" required="N" />
    </group>
   </group>
  </message>
  <message name="QuoteRequestReject" msgtype="AG" msgcat="app">
   <field name="QuoteReqID" required="Y" />
   <field name="RFQReqID" required="N" />
   <field name="QuoteRequestRejectReason" required="Y" />
   <group name="NoRelatedSym" required="Y">
    <field name="Symbol" required="N" />
    <field name="SymbolSfx" required="N" />
    <field name="SecurityID" required="N" />
    <field name="SecurityIDSource" required="N" />
    <group name="NoSecurityAltID" required="N">
     <field name="SecurityAltID" required="N" />
     <field name="SecurityAltIDSource" required="N" />
    </group>
    <field name="Product" required="N" />
    <field name="CFICode" required="N" />
    <field name="SecurityType" required="N" />
    <field name="SecuritySubType" required="N" />
    <field name="MaturityMonthYear" required="N" />
    <field name="MaturityDate" required="N" />
    <field name="PutOrCall" required="N" />
    <field name="CouponPaymentDate" required="N" />
    <field name="IssueDate" required="N" />
    <field name="RepoCollateralSecurityType" required="N" />
    <field name="RepurchaseTerm" required="N" />
    <field name="RepurchaseRate" required="N" />
    <field name="Factor" required="N" />
    <field name="CreditRating" required="N" />
    <field name="InstrRegistry" required="N" />
    <field name="CountryOfIssue" required="N" />
    <field name="StateOrProvinceOfIssue" required="N" />
    <field name="LocaleOfIssue" required="N" />
    <field name="RedemptionDate" required="N" />
    <field name="StrikePrice" required="N" />
    <field name="StrikeCurrency" required="N" />
    <field name="OptAttribute" required="N" />
    <field name="ContractMultiplier" required="N" />
    <field name="CouponRate" required="N" />
    <field name="SecurityExchange" required="N" />
    <field name="Issuer" required="N" />
    <field name="EncodedIssuerLen" required="N" />
    <field name="EncodedIssuer" required="N" />
    <field name="SecurityDesc" required="N" />
    <field name="EncodedSecurityDescLen" required="N" />
    <field name="EncodedSecurityDesc" required="N" />
    <field name="Pool" required="N" />
    <field name="ContractSettlMonth" required="N" />
    <field name="CPProgram" required="N" />
    <field name="CPRegType" required="N" />
    <group name="NoEvents" required="N">
     <field name="EventType" required="N" />
     <field name="EventDate" required="N" />
     <field name="EventPx" required="N" />
     <field name="EventText" required="N" />
    </group>
    <field name="DatedDate" required="N" />
    <field name="InterestAccrualDate" required="N" />
    <field name="AgreementDesc" required="N" />
    <field name="AgreementID" required="N" />
    <field name="AgreementDate" required="N" />
    <field name="AgreementCurrency" required="N" />
    <field name="TerminationType" required="N" />
    <field name="StartDate" required="N" />
    <field name="EndDate" required="N" />
    <field name="DeliveryType" required="N" />
    <field name="MarginRatio" required="N" />
    <group name="NoUnderlyings" required="N">
     <field name="UnderlyingSymbol" required="N" />
     <field name="UnderlyingSymbolSfx" required="N" />
     <field name="UnderlyingSecurityID" required="N" />
     <field name="UnderlyingSecurityIDSource" required="N" />
     <group name="NoUnderlyingSecurityAltID" required="N">
      <field name="UnderlyingSecurityAltID" required="N" />
      <field name="UnderlyingSecurityAltIDSource" required="N" />
     </group>
     <field name="UnderlyingProduct" required="N" />
     <field name="UnderlyingCFICode" required="N" />
     <field name="UnderlyingSecurityType" required="N" />
     <field name="UnderlyingSecuritySubType" required="N" />
     <field name="UnderlyingMaturityMonthYear" required="N" />
     <field name="UnderlyingMaturityDate" required="N" />
     <field name="UnderlyingPutOrCall" required="N" />
     <field name="UnderlyingCouponPaymentDate" required="N" />
     <field name="UnderlyingIssueDate" required="N" />
     <field name="UnderlyingRepoCollateralSecurityType" required="N" />
     <field name="UnderlyingRepurchaseTerm" required="N" />
     <field name="UnderlyingRepurchaseRate" required="N" />
     <field name="UnderlyingFactor" required="N" />
     <field name="UnderlyingCreditRating" required="N" />
     <field name="UnderlyingInstrRegistry" required="N" />
     <field name="UnderlyingCountryOfIssue" required="N" />
     <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
     <field name="UnderlyingLocaleOfIssue" required="N" />
     <field name="UnderlyingRedemptionDate" required="N" />
     <field name="UnderlyingStrikePrice" required="N" />
     <field name="UnderlyingStrikeCurrency" required="N" />
     <field name="UnderlyingOptAttribute" required="N" />
     <field name="UnderlyingContractMultiplier" required="N" />
     <field name="UnderlyingCouponRate" required="N" />
     <field name="UnderlyingSecurityExchange" required="N" />
     <field name="UnderlyingIssuer" required="N" />
     <field name="EncodedUnderlyingIssuerLen" required="N" />
     <field name="EncodedUnderlyingIssuer" required="N" />
     <field name="UnderlyingSecurityDesc" required="N" />
     <field name="EncodedUnderlyingSecurityDescLen" required="N" />
     <field name="EncodedUnderlyingSecurityDesc" required="N" />
     <field name="UnderlyingCPProgram" required="N" />
     <field name="UnderlyingCPRegType" required="N" />
     <field name="UnderlyingCurrency" required="N" />
     <field name="UnderlyingQty" required="N" />
     <field name="UnderlyingPx" required="N" />
     <field name="UnderlyingDirtyPrice" required="N" />
     <field name="UnderlyingEndPrice" required="N" />
     <field name="UnderlyingStartValue" required="N" />
     <field name="UnderlyingCurrentValue" required="N" />
     <field name="UnderlyingEndValue" required="N" />
     <group name="NoUnderlyingStips" required="N">
      <field name="UnderlyingStipType" required="N" />
      <field name="UnderlyingStipValue" required="N" />
     </group>
    </group>
    <field name="PrevClosePx" required="N" />
    <field name="QuoteRequestType" required="N" />
    <field name="QuoteType" required="N" />
    <field name="TradingSessionID" required="N" />
    <field name="TradingSessionSubID" required="N" />
    <field name="TradeOriginationDate" required="N" />
    <field name="Side" required="N" />
    <field name="QtyType" required="N" />
    <field name="OrderQty" required="N" />
    <field name="CashOrderQty" required="N" />
    <field name="OrderPercent" required="N" />
    <field name="RoundingDirection" required="N" />
    <field name="RoundingModulus" required="N" />
    <field name="SettlType" required="N" />
    <field name="SettlDate" required="N" />
    <field name="SettlDate2" required="N" />
    <field name="OrderQty2" required="N" />
    <field name="Currency" required="N" />
    <group name="NoStipulations" required="N">
     <field name="StipulationType" required="N" />
     <field name="StipulationValue" required="N" />
    </group>
    <field name="Account" required="N" />
    <field name="AcctIDSource" required="N" />
    <field name="AccountType" required="N" />
    <group name="NoLegs" required="N">
     <field name="LegSymbol" required="N" />
     <field name="LegSymbolSfx" required="N" />
     <field name="LegSecurityID" required="N" />
     <field name="LegSecurityIDSource" required="N" />
     <group name="NoLegSecurityAltID" required="N">
      <field name="LegSecurityAltID" required="N" />
      <field name="LegSecurityAltIDSource" required="N" />
     </group>
     <field name="LegProduct" required="N" />
     <field name="LegCFICode" required="N" />
     <field name="LegSecurityType" required="N" />
     <field name="LegSecuritySubType" required="N" />
     <field name="LegMaturityMonthYear" required="N" />
     <field name="LegMaturityDate" required="N" />
     <field name="LegCouponPaymentDate" required="N" />
     <field name="LegIssueDate" required="N" />
     <field name="LegRepoCollateralSecurityType" required="N" />
     <field name="LegRepurchaseTerm" required="N" />
     <field name="LegRepurchaseRate" required="N" />
     <field name="LegFactor" required="N" />
     <field name="LegCreditRating" required="N" />
     <field name="LegInstrRegistry" required="N" />
     <field name="LegCountryOfIssue" required="N" />
     <field name="LegStateOrProvinceOfIssue" required="N" />
     <field name="LegLocaleOfIssue" required="N" />
     <field name="LegRedemptionDate" required="N" />
     <field name="LegStrikePrice" required="N" />
     <field name="LegStrikeCurrency" required="N" />
     <field name="LegOptAttribute" required="N" />
     <field name="LegContractMultiplier" required="N" />
     <field name="LegCouponRate" required="N" />
     <field name="LegSecurityExchange" required="N" />
     <field name="LegIssuer" required="N" />
     <field name="EncodedLegIssuerLen" required="N" />
     <field name="EncodedLegIssuer" required="N" />
     <field name="LegSecurityDesc" required="N" />
     <field name="EncodedLegSecurityDescLen" required="N" />
     <field name="EncodedLegSecurityDesc" required="N" />
     <field name="LegRatioQty" required="N" />
     <field name="LegSide" required="N" />
     <field name="LegCurrency" required="N" />
     <field name="LegPool" required="N" />
     <field name="LegDatedDate" required="N" />
     <field name="LegContractSettlMonth" required="N" />
     <field name="LegInterestAccrualDate" required="N" />
     <field name="LegQty" required="N" />
     <field name="LegSwapType" required="N" />
     <field name="LegSettlType" required="N" />
     <field name="LegSettlDate" required="N" />
     <group name="NoLegStipulations" required="N">
      <field name="LegStipulationType" required="N" />
      <field name="LegStipulationValue" required="N" />
     </group>
     <group name="NoNestedPartyIDs" required="N">
      <field name="NestedPartyID" required="N" />
      <field name="NestedPartyIDSource" required="N" />
      <field name="NestedPartyRole" required="N" />
      <group name="NoNestedPartySubIDs" required="N">
       <field name="NestedPartySubID" required="N" />
       <field name="NestedPartySubIDType" required="N" />
      </group>
     </group>
     <field name="LegBenchmarkCurveCurrency" required="N" />
     <field name="LegBenchmarkCurveName" required="N" />
     <field name="LegBenchmarkCurvePoint" required="N" />
     <field name="LegBenchmarkPrice" required="N" />
     <field name="LegBenchmarkPriceType" required="N" />
    </group>
    <group name="NoQuoteQualifiers" required="N">
     <field name="QuoteQualifier" required="N" />
    </group>
    <field name="QuotePriceType" required="N" />
    <field name="OrdType" required="N" />
    <field name="ExpireTime" required="N" />
    <field name="TransactTime" required="N" />
    <field name="Spread" required="N" />
    <field name="BenchmarkCurveCurrency" required="N" />
    <field name="BenchmarkCurveName" required="N" />
    <field name="BenchmarkCurvePoint" required="N" />
    <field name="BenchmarkPrice" required="N" />
    <field name="BenchmarkPriceType" required="N" />
    <field name="BenchmarkSecurityID" required="N" />
    <field name="BenchmarkSecurityIDSource" required="N" />
    <field name="PriceType" required="N" />
    <field name="Price" required="N" />
    <field name="Price2" required="N" />
    <field name="YieldType" required="N" />
    <field name="Yield" required="N" />
    <field name="YieldCalcDate" required="N" />
    <field name="YieldRedemptionDate" required="N" />
    <field name="YieldRedemptionPrice" required="N" />
    <field name="YieldRedemptionPriceType" required="N" />
    <group name="NoPartyIDs" required="N">
     <field name="PartyID" required="N" />
     <field name="PartyIDSource" required="N" />
     <field name="PartyRole" required="N" />
     <group name="NoPartySubIDs" required="N">
      <field name="PartySubID" required="N" />
      <field name="PartySubIDType" required="N" />
     </group>
    </group>
   </group>
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
  <message name="QuoteStatusReport" msgtype="AI" msgcat="app">
   <field name="QuoteStatusReqID" required="N" />
   <field name="QuoteReqID" required="N" />
   <field name="QuoteID" required="Y" />
   <field name="QuoteRespID" required="N" />
   <field name="QuoteType" required="N" />
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N" />
    <field name="PartyIDSource" required="N" />
    <field name="PartyRole" required="N" />
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N" />
     <field name="PartySubIDType" required="N" />
    </group>
   </group>
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="AgreementDesc" required="N" />
   <field name="AgreementID" required="N" />
   <field name="AgreementDate" required="N" />
   <field name="AgreementCurrency" required="N" />
   <field name="TerminationType" required="N" />
   <field name="StartDate" required="N" />
   <field name="EndDate" required="N" />
   <field name="DeliveryType" required="N" />
   <field name="MarginRatio" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <field name="Side" required="N" />
   <field name="OrderQty" required="N" />
   <field name="CashOrderQty" required="N" />
   <field name="OrderPercent" required="N" />
   <field name="RoundingDirection" required="N" />
   <field name="RoundingModulus" required="N" />
   <field name="SettlType" required="N" />
   <field name="SettlDate" required="N" />
   <field name="SettlDate2" required="N" />
   <field name="OrderQty2" required="N" />
   <field name="Currency" required="N" />
   <group name="NoStipulations" required="N">
    <field name="StipulationType" required="N" />
    <field name="StipulationValue" required="N" />
   </group>
   <field name="Account" required="N" />
   <field name="AcctIDSource" required="N" />
   <field name="AccountType" required="N" />
   <group name="NoLegs" required="N">
    <field name="LegSymbol" required="N" />
    <field name="LegSymbolSfx" required="N" />
    <field name="LegSecurityID" required="N" />
    <field name="LegSecurityIDSource" required="N" />
    <group name="NoLegSecurityAltID" required="N">
     <field name="LegSecurityAltID" required="N" />
     <field name="LegSecurityAltIDSource" required="N" />
    </group>
    <field name="LegProduct" required="N" />
    <field name="LegCFICode" required="N" />
    <field name="LegSecurityType" required="N" />
    <field name="LegSecuritySubType" required="N" />
    <field name="LegMaturityMonthYear" required="N" />
    <field name="LegMaturityDate" required="N" />
    <field name="LegCouponPaymentDate" required="N" />
    <field name="LegIssueDate" required="N" />
    <field name="LegRepoCollateralSecurityType" required="N" />
    <field name="LegRepurchaseTerm" required="N" />
    <field name="LegRepurchaseRate" required="N" />
    <field name="LegFactor" required="N" />
    <field name="LegCreditRating" required="N" />
    <field name="LegInstrRegistry" required="N" />
    <field name="LegCountryOfIssue" required="N" />
    <field name="LegStateOrProvinceOfIssue" required="N" />
    <field name="LegLocaleOfIssue" required="N" />
    <field name="LegRedemptionDate" required="N" />
    <field name="LegStrikePrice" required="N" />
    <field name="LegStrikeCurrency" required="N" />
    <field name="LegOptAttribute" required="N" />
    <field name="LegContractMultiplier" required="N" />
    <field name="LegCouponRate" required="N" />
    <field name="LegSecurityExchange" required="N" />
    <field name="LegIssuer" required="N" />
    <field name="EncodedLegIssuerLen" required="N" />
    <field name="EncodedLegIssuer" required="N" />
    <field name="LegSecurityDesc" required="N" />
    <field name="EncodedLegSecurityDescLen" required="N" />
    <field name="EncodedLegSecurityDesc" required="N" />
    <field name="LegRatioQty" required="N" />
    <field name="LegSide" required="N" />
    <field name="LegCurrency" required="N" />
    <field name="LegPool" required="N" />
    <field name="LegDatedDate" required="N" />
    <field name="LegContractSettlMonth" required="N" />
    <field name="LegInterestAccrualDate" required="N" />
    <field name="LegQty" required="N" />
    <field name="LegSwapType" required="N" />
    <field name="LegSettlType" required="N" />
    <field name="LegSettlDate" required="N" />
    <group name="NoLegStipulations" required="N">
     <field name="LegStipulationType" required="N" />
     <field name="LegStipulationValue" required="N" />
    </group>
    <group name="NoNestedPartyIDs" required="N">
     <field name="NestedPartyID" required="N" />
     <field name="NestedPartyIDSource" required="N" />
     <field name="NestedPartyRole" required="N" />
     <group name="NoNestedPartySubIDs" required="N">
      <field name="NestedPartySubID" required="N" />
      <field name="NestedPartySubIDType" required="N" />
     </group>
    </group>
   </group>
   <group name="NoQuoteQualifiers" required="N">
    <field name="QuoteQualifier" required="N" />
   </group>
   <field name="ExpireTime" required="N" />
   <field name="Price" required="N" />
   <field name="PriceType" required="N" />
   <field name="Spread" required="N" />
   <field name="BenchmarkCurveCurrency" required="N" />
   <field name="BenchmarkCurveName" required="N" />
   <field name="BenchmarkCurvePoint" required="N" />
   <field name="BenchmarkPrice" required="N" />
   <field name="BenchmarkPriceType" required="N" />
   <field name="BenchmarkSecurityID" required="N" />
   <field name="BenchmarkSecurityIDSource" required="N" />
   <field name="YieldType" required="N" />
   <field name="Yield" required="N" />
   <field name="YieldCalcDate" required="N" />
   <field name="YieldRedemptionDate" required="N" />
   <field name="YieldRedemptionPrice" required="N" />
   <field name="YieldRedemptionPriceType" required="N" />
   <field name="BidPx" required="N" />
   <field name="OfferPx" required="N" />
   <field name="MktBidPx" required="N" />
   <field name="MktOfferPx" required="N" />
   <field name="MinBidSize" required="N" />
   <field name="BidSize" required="N" />
   <field name="MinOfferSize" required="N" />
   <field name="OfferSize" required="N" />
   <field name="ValidUntilTime" required="N" />
   <field name="BidSpotRate" required="N" />
   <field name="OfferSpotRate" required="N" />
   <field name="BidForwardPoints" required="N" />
   <field name="OfferForwardPoints" required="N" />
   <field name="MidPx" required="N" />
   <field name="BidYield" required="N" />
   <field name="MidYield" required="N" />
   <field name="OfferYield" required="N" />
   <field name="TransactTime" required="N" />
   <field name="OrdType" required="N" />
   <field name="BidForwardPoints2" required="N" />
   <field name="OfferForwardPoints2" required="N" />
   <field name="SettlCurrBidFxRate" required="N" />
   <field name="SettlCurrOfferFxRate" required="N" />
   <field name="SettlCurrFxRateCalc" required="N" />
   <field name="CommType" required="N" />
   <field name="Commission" required="N" />
   <field name="CustOrderCapacity" required="N" />
   <field name="ExDestination" required="N" />
   <field name="QuoteStatus" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
  <message name="SecurityDefinition" msgtype="d" msgcat="app">
   <field name="SecurityReqID" required="Y" />
   <field name="SecurityResponseID" required="Y" />
   <field name="SecurityResponseType" required="Y" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <field name="DeliveryForm" required="N" />
   <field name="PctAtRisk" required="N" />
   <group name="NoInstrAttrib" required="N">
    <field name="InstrAttribType" required="N" />
    <field name="InstrAttribValue" required="N" />
   </group>
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <field name="Currency" required="N" />
   <field name="TradingSessionID" required="N" />
   <field name="TradingSessionSubID" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
   <group name="NoLegs" required="N">
    <field name="LegSymbol" required="N" />
    <field name="LegSymbolSfx" required="N" />
    <field name="LegSecurityID" required="N" />
    <field name="LegSecurityIDSource" required="N" />
    <group name="NoLegSecurityAltID" required="N">
     <field name="LegSecurityAltID" required="N" />
     <field name="LegSecurityAltIDSource" required="N" />
    </group>
    <field name="LegProduct" required="N" />
    <field name="LegCFICode" required="N" />
    <field name="LegSecurityType" required="N" />
    <field name="LegSecuritySubType" required="N" />
    <field name="LegMaturityMonthYear" required="N" />
    <field name="LegMaturityDate" required="N" />
    <field name="LegCouponPaymentDate" required="N" />
    <field name="LegIssueDate" required="N" />
    <field name="LegRepoCollateralSecurityType" required="N" />
    <field name="LegRepurchaseTerm" required="N" />
    <field name="LegRepurchaseRate" required="N" />
    <field name="LegFactor" required="N" />
    <field name="LegCreditRating" required="N" />
    <field name="LegInstrRegistry" required="N" />
    <field name="LegCountryOfIssue" required="N" />
    <field name="LegStateOrProvinceOfIssue" required="N" />
    <field name="LegLocaleOfIssue" required="N" />
    <field name="LegRedemptionDate" required="N" />
    <field name="LegStrikePrice" required="N" />
    <field name="LegStrikeCurrency" required="N" />
    <field name="LegOptAttribute" required="N" />
    <field name="LegContractMultiplier" required="N" />
    <field name="LegCouponRate" required="N" />
    <field name="LegSecurityExchange" required="N" />
    <field name="LegIssuer" required="N" />
    <field name="EncodedLegIssuerLen" required="N" />
    <field name="EncodedLegIssuer" required="N" />
    <field name="LegSecurityDesc" required="N" />
    <field name="EncodedLegSecurityDescLen" required="N" />
    <field name="EncodedLegSecurityDesc" required="N" />
    <field name="LegRatioQty" required="N" />
    <field name="LegSide" required="N" />
    <field name="LegCurrency" required="N" />
    <field name="LegPool" required="N" />
    <field name="LegDatedDate" required="N" />
    <field name="LegContractSettlMonth" required="N" />
    <field name="LegInterestAccrualDate" required="N" />
    <field name="LegPrice" required="N" />
    <field name="LegOptionRatio" required="N" />
   </group>
   <field name="ExpirationCycle" required="N" />
   <field name="RoundLot" required="N" />
   <field name="MinTradeVol" required="N" />
  </message>
  <message name="SecurityList" msgtype="y" msgcat="app">
   <field name="SecurityReqID" required="Y" />
   <field name="SecurityResponseID" required="Y" />
   <field name="SecurityRequestResult" required="Y" />
   <field name="TotNoRelatedSym" required="N" />
   <field name="LastFragment" required="N" />
   <group name="NoRelatedSym" required="N">
    <field name="Symbol" required="N" />
    <field name="SymbolSfx" required="N" />
    <field name="SecurityID" required="N" />
    <field name="SecurityIDSource" required="N" />
    <group name="NoSecurityAltID" required="N">
     <field name="SecurityAltID" required="N" />
     <field name="SecurityAltIDSource" required="N" />
    </group>
    <field name="Product" required="N" />
    <field name="CFICode" required="N" />
    <field name="SecurityType" required="N" />
    <field name="SecuritySubType" required="N" />
    <field name="MaturityMonthYear" required="N" />
    <field name="MaturityDate" required="N" />
    <field name="PutOrCall" required="N" />
    <field name="CouponPaymentDate" required="N" />
    <field name="IssueDate" required="N" />
    <field name="RepoCollateralSecurityType" required="N" />
    <field name="RepurchaseTerm" required="N" />
    <field name="RepurchaseRate" required="N" />
    <field name="Factor" required="N" />
    <field name="CreditRating" required="N" />
    <field name="InstrRegistry" required="N" />
    <field name="CountryOfIssue" required="N" />
    <field name="StateOrProvinceOfIssue" required="N" />
    <field name="LocaleOfIssue" required="N" />
    <field name="RedemptionDate" required="N" />
    <field name="StrikePrice" required="N" />
    <field name="StrikeCurrency" required="N" />
    <field name="OptAttribute" required="N" />
    <field name="ContractMultiplier" required="N" />
    <field name="CouponRate" required="N" />
    <field name="SecurityExchange" required="N" />
    <field name="Issuer" required="N" />
    <field name="EncodedIssuerLen" required="N" />
    <field name="EncodedIssuer" required="N" />
    <field name="SecurityDesc" required="N" />
    <field name="EncodedSecurityDescLen" required="N" />
    <field name="EncodedSecurityDesc" required="N" />
    <field name="Pool" required="N" />
    <field name="ContractSettlMonth" required="N" />
    <field name="CPProgram" required="N" />
    <field name="CPRegType" required="N" />
    <group name="NoEvents" required="N">
     <field name="EventType" required="N" />
     <field name="EventDate" required="N" />
     <field name="EventPx" required="N" />
     <field name="EventText" required="N" />
    </group>
    <field name="DatedDate" required="N" />
    <field name="InterestAccrualDate" required="N" />
    <field name="DeliveryForm" required="N" />
    <field name="PctAtRisk" required="N" />
    <group name="NoInstrAttrib" required="N">
     <field name="InstrAttribType" required="N" />
     <field name="InstrAttribValue" required="N" />
    </group>
    <field name="AgreementDesc" required="N" />
    <field name="AgreementID" required="N" />
    <field name="AgreementDate" required="N" />
    <field name="AgreementCurrency" required="N" />
    <field name="TerminationType" required="N" />
    <field name="StartDate" required="N" />
    <field name="EndDate" required="N" />
    <field name="DeliveryType" required="N" />
    <field name="MarginRatio" required="N" />
    <group name="NoUnderlyings" required="N">
     <field name="UnderlyingSymbol" required="N" />
     <field name="UnderlyingSymbolSfx" required="N" />
     <field name="UnderlyingSecurityID" required="N" />
     <field name="UnderlyingSecurityIDSource" required="N" />
     <group name="NoUnderlyingSecurityAltID" required="N">
      <field name="UnderlyingSecurityAltID" required="N" />
      <field name="UnderlyingSecurityAltIDSource" required="N" />
     </group>
     <field name="UnderlyingProduct" required="N" />
     <field name="UnderlyingCFICode" required="N" />
     <field name="UnderlyingSecurityType" required="N" />
     <field name="UnderlyingSecuritySubType" required="N" />
     <field name="UnderlyingMaturityMonthYear" required="N" />
     <field name="UnderlyingMaturityDate" required="N" />
     <field name="UnderlyingPutOrCall" required="N" />
     <field name="UnderlyingCouponPaymentDate" required="N" />
     <field name="UnderlyingIssueDate" required="N" />
     <field name="UnderlyingRepoCollateralSecurityType" required="N" />
     <field name="UnderlyingRepurchaseTerm" required="N" />
     <field name="UnderlyingRepurchaseRate" required="N" />
     <field name="UnderlyingFactor" required="N" />
     <field name="UnderlyingCreditRating" required="N" />
     <field name="UnderlyingInstrRegistry" required="N" />
     <field name="UnderlyingCountryOfIssue" required="N" />
     <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
     <field name="UnderlyingLocaleOfIssue" required="N" />
     <field name="UnderlyingRedemptionDate" required="N" />
     <field name="UnderlyingStrikePrice" required="N" />
     <field name="UnderlyingStrikeCurrency" required="N" />
     <field name="UnderlyingOptAttribute" required="N" />
     <field name="UnderlyingContractMultiplier" required="N" />
     <field name="UnderlyingCouponRate" required="N" />
     <field name="UnderlyingSecurityExchange" required="N" />
     <field name="UnderlyingIssuer" required="N" />
     <field name="EncodedUnderlyingIssuerLen" required="N" />
     <field name="EncodedUnderlyingIssuer" required="N" />
     <field name="UnderlyingSecurityDesc" required="N" />
     <field name="EncodedUnderlyingSecurityDescLen" required="N" />
     <field name="EncodedUnderlyingSecurityDesc" required="N" />
     <field name="UnderlyingCPProgram" required="N" />
     <field name="UnderlyingCPRegType" required="N" />
     <field name="UnderlyingCurrency" required="N" />
     <field name="UnderlyingQty" required="N" />
     <field name="UnderlyingPx" required="N" />
     <field name="UnderlyingDirtyPrice" required="N" />
     <field name="UnderlyingEndPrice" required="N" />
     <field name="UnderlyingStartValue" required="N" />
     <field name="UnderlyingCurrentValue" required="N" />
     <field name="UnderlyingEndValue" required="N" />
     <group name="NoUnderlyingStips" required="N">
      <field name="UnderlyingStipType" required="N" />
      <field name="UnderlyingStipValue" required="N" />
     </group>
    </group>
    <field name="Currency" required="N" />
    <group name="NoStipulations" required="N">
     <field name="StipulationType" required="N" />
     <field name="StipulationValue" required="N" />
    </group>
    <group name="NoLegs" required="N">
     <field name="LegSymbol" required="N" />
     <field name="LegSymbolSfx" required="N" />
     <field name="LegSecurityID" required="N" />
     <field name="LegSecurityIDSource" required="N" />
     <group name="NoLegSecurityAltID" required="N">
      <field name="LegSecurityAltID" required="N" />
      <field name="LegSecurityAltIDSource" required="N" />
     </group>
     <field name="LegProduct" required="N" />
     <field name="LegCFICode" required="N" />
     <field name="LegSecurityType" required="N" />
     <field name="LegSecuritySubType" required="N" />
     <field name="LegMaturityMonthYear" required="N" />
     <field name="LegMaturityDate" required="N" />
     <field name="LegCouponPaymentDate" required="N" />
     <field name="LegIssueDate" required="N" />
     <field name="LegRepoCollateralSecurityType" required="N" />
     <field name="LegRepurchaseTerm" required="N" />
     <field name="LegRepurchaseRate" required="N" />
     <field name="LegFactor" required="N" />
     <field name="LegCreditRating" required="N" />
     <field name="LegInstrRegistry" required="N" />
     <field name="LegCountryOfIssue" required="N" />
     <field name="LegStateOrProvinceOfIssue" required="N" />
     <field name="LegLocaleOfIssue" required="N" />
     <field name="LegRedemptionDate" required="N" />
     <field name="LegStrikePrice" required="N" />
     <field name="LegStrikeCurrency" required="N" />
     <field name="LegOptAttribute" required="N" />
     <field name="LegContractMultiplier" required="N" />
     <field name="LegCouponRate" required="N" />
     <field name="LegSecurityExchange" required="N" />
     <field name="LegIssuer" required="N" />
     <field name="EncodedLegIssuerLen" required="N" />
     <field name="EncodedLegIssuer" required="N" />
     <field name="LegSecurityDesc" required="N" />
     <field name="EncodedLegSecurityDescLen" required="N" />
     <field name="EncodedLegSecurityDesc" required="N" />
     <field name="LegRatioQty" required="N" />
     <field name="LegSide" required="N" />
     <field name="LegCurrency" required="N" />
     <field name="LegPool" required="N" />
     <field name="LegDatedDate" required="N" />
     <field name="LegContractSettlMonth" required="N" />
     <field name="LegInterestAccrualDate" required="N" />
     <field name="LegSwapType" required="N" />
     <field name="LegSettlType" required="N" />
     <group name="NoLegStipulations" required="N">
      <field name="LegStipulationType" required="N" />
      <field name="LegStipulationValue" required="N" />
     </group>
     <field name="LegBenchmarkCurveCurrency" required="N" />
     <field name="LegBenchmarkCurveName" required="N" />
     <field name="LegBenchmarkCurvePoint" required="N" />
     <field name="LegBenchmarkPrice" required="N" />
     <field name="LegBenchmarkPriceType" required="N" />
    </group>
    <field name="Spread" required="N" />
    <field name="BenchmarkCurveCurrency" required="N" />
    <field name="BenchmarkCurveName" required="N" />
    <field name="BenchmarkCurvePoint" required="N" />
    <field name="BenchmarkPrice" required="N" />
    <field name="BenchmarkPriceType" required="N" />
    <field name="BenchmarkSecurityID" required="N" />
    <field name="BenchmarkSecurityIDSource" required="N" />
    <field name="YieldType" required="N" />
    <field name="Yield" required="N" />
    <field name="YieldCalcDate" required="N" />
    <field name="YieldRedemptionDate" required="N" />
    <field name="YieldRedemptionPrice" required="N" />
    <field name="YieldRedemptionPriceType" required="N" />
    <field name="RoundLot" required="N" />
    <field name="MinTradeVol" required="N" />
    <field name="TradingSessionID" required="N" />
    <field name="TradingSessionSubID" required="N" />
    <field name="ExpirationCycle" required="N" />
    <field name="Text" required="N" />
    <field name="EncodedTextLen" required="N" />
    <field name="EncodedText" required="N" />
   </group>
  </message>
  <message name="TradingSessionStatus" msgtype="h" msgcat="app">
   <field name="TradSesReqID" required="N" />
   <field name="TradingSessionID" required="Y" />
   <field name="TradingSessionSubID" required="N" />
   <field name="TradSesMethod" required="N" />
   <field name="TradSesMode" required="N" />
   <field name="UnsolicitedIndicator" required="N" />
   <field name="TradSesStatus" required="Y" />
   <field name="TradSesStatusRejReason" required="N" />
   <field name="TradSesStartTime" required="N" />
   <field name="TradSesOpenTime" required="N" />
   <field name="TradSesPreCloseTime" required="N" />
   <field name="TradSesCloseTime" required="N" />
   <field name="TradSesEndTime" required="N" />
   <field name="TotalVolumeTraded" required="N" />
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
  <message name="MarketDataSnapshotFullRefresh" msgtype="W" msgcat="app">
   <field name="MDReqID" required="N" />
   <field name="Symbol" required="N" />
   <field name="SymbolSfx" required="N" />
   <field name="SecurityID" required="N" />
   <field name="SecurityIDSource" required="N" />
   <group name="NoSecurityAltID" required="N">
    <field name="SecurityAltID" required="N" />
    <field name="SecurityAltIDSource" required="N" />
   </group>
   <field name="Product" required="N" />
   <field name="CFICode" required="N" />
   <field name="SecurityType" required="N" />
   <field name="SecuritySubType" required="N" />
   <field name="MaturityMonthYear" required="N" />
   <field name="MaturityDate" required="N" />
   <field name="PutOrCall" required="N" />
   <field name="CouponPaymentDate" required="N" />
   <field name="IssueDate" required="N" />
   <field name="RepoCollateralSecurityType" required="N" />
   <field name="RepurchaseTerm" required="N" />
   <field name="RepurchaseRate" required="N" />
   <field name="Factor" required="N" />
   <field name="CreditRating" required="N" />
   <field name="InstrRegistry" required="N" />
   <field name="CountryOfIssue" required="N" />
   <field name="StateOrProvinceOfIssue" required="N" />
   <field name="LocaleOfIssue" required="N" />
   <field name="RedemptionDate" required="N" />
   <field name="StrikePrice" required="N" />
   <field name="StrikeCurrency" required="N" />
   <field name="OptAttribute" required="N" />
   <field name="ContractMultiplier" required="N" />
   <field name="CouponRate" required="N" />
   <field name="SecurityExchange" required="N" />
   <field name="Issuer" required="N" />
   <field name="EncodedIssuerLen" required="N" />
   <field name="EncodedIssuer" required="N" />
   <field name="SecurityDesc" required="N" />
   <field name="EncodedSecurityDescLen" required="N" />
   <field name="EncodedSecurityDesc" required="N" />
   <field name="Pool" required="N" />
   <field name="ContractSettlMonth" required="N" />
   <field name="CPProgram" required="N" />
   <field name="CPRegType" required="N" />
   <group name="NoEvents" required="N">
    <field name="EventType" required="N" />
    <field name="EventDate" required="N" />
    <field name="EventPx" required="N" />
    <field name="EventText" required="N" />
   </group>
   <field name="DatedDate" required="N" />
   <field name="InterestAccrualDate" required="N" />
   <group name="NoUnderlyings" required="N">
    <field name="UnderlyingSymbol" required="N" />
    <field name="UnderlyingSymbolSfx" required="N" />
    <field name="UnderlyingSecurityID" required="N" />
    <field name="UnderlyingSecurityIDSource" required="N" />
    <group name="NoUnderlyingSecurityAltID" required="N">
     <field name="UnderlyingSecurityAltID" required="N" />
     <field name="UnderlyingSecurityAltIDSource" required="N" />
    </group>
    <field name="UnderlyingProduct" required="N" />
    <field name="UnderlyingCFICode" required="N" />
    <field name="UnderlyingSecurityType" required="N" />
    <field name="UnderlyingSecuritySubType" required="N" />
    <field name="UnderlyingMaturityMonthYear" required="N" />
    <field name="UnderlyingMaturityDate" required="N" />
    <field name="UnderlyingPutOrCall" required="N" />
    <field name="UnderlyingCouponPaymentDate" required="N" />
    <field name="UnderlyingIssueDate" required="N" />
    <field name="UnderlyingRepoCollateralSecurityType" required="N" />
    <field name="UnderlyingRepurchaseTerm" required="N" />
    <field name="UnderlyingRepurchaseRate" required="N" />
    <field name="UnderlyingFactor" required="N" />
    <field name="UnderlyingCreditRating" required="N" />
    <field name="UnderlyingInstrRegistry" required="N" />
    <field name="UnderlyingCountryOfIssue" required="N" />
    <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
    <field name="UnderlyingLocaleOfIssue" required="N" />
    <field name="UnderlyingRedemptionDate" required="N" />
    <field name="UnderlyingStrikePrice" required="N" />
    <field name="UnderlyingStrikeCurrency" required="N" />
    <field name="UnderlyingOptAttribute" required="N" />
    <field name="UnderlyingContractMultiplier" required="N" />
    <field name="UnderlyingCouponRate" required="N" />
    <field name="UnderlyingSecurityExchange" required="N" />
    <field name="UnderlyingIssuer" required="N" />
    <field name="EncodedUnderlyingIssuerLen" required="N" />
    <field name="EncodedUnderlyingIssuer" required="N" />
    <field name="UnderlyingSecurityDesc" required="N" />
    <field name="EncodedUnderlyingSecurityDescLen" required="N" />
    <field name="EncodedUnderlyingSecurityDesc" required="N" />
    <field name="UnderlyingCPProgram" required="N" />
    <field name="UnderlyingCPRegType" required="N" />
    <field name="UnderlyingCurrency" required="N" />
    <field name="UnderlyingQty" required="N" />
    <field name="UnderlyingPx" required="N" />
    <field name="UnderlyingDirtyPrice" required="N" />
    <field name="UnderlyingEndPrice" required="N" />
    <field name="UnderlyingStartValue" required="N" />
    <field name="UnderlyingCurrentValue" required="N" />
    <field name="UnderlyingEndValue" required="N" />
    <group name="NoUnderlyingStips" required="N">
     <field name="UnderlyingStipType" required="N" />
     <field name="UnderlyingStipValue" required="N" />
    </group>
   </group>
   <group name="NoLegs" required="N">
    <field name="LegSymbol" required="N" />
    <field name="LegSymbolSfx" required="N" />
    <field name="LegSecurityID" required="N" />
    <field name="LegSecurityIDSource" required="N" />
    <group name="NoLegSecurityAltID" required="N">
     <field name="LegSecurityAltID" required="N" />
     <field name="LegSecurityAltIDSource" required="N" />
    </group>
    <field name="LegProduct" required="N" />
    <field name="LegCFICode" required="N" />
    <field name="LegSecurityType" required="N" />
    <field name="LegSecuritySubType" required="N" />
    <field name="LegMaturityMonthYear" required="N" />
    <field name="LegMaturityDate" required="N" />
    <field name="LegCouponPaymentDate" required="N" />
    <field name="LegIssueDate" required="N" />
    <field name="LegRepoCollateralSecurityType" required="N" />
    <field name="LegRepurchaseTerm" required="N" />
    <field name="LegRepurchaseRate" required="N" />
    <field name="LegFactor" required="N" />
    <field name="LegCreditRating" required="N" />
    <field name="LegInstrRegistry" required="N" />
    <field name="LegCountryOfIssue" required="N" />
    <field name="LegStateOrProvinceOfIssue" required="N" />
    <field name="LegLocaleOfIssue" required="N" />
    <field name="LegRedemptionDate" required="N" />
    <field name="LegStrikePrice" required="N" />
    <field name="LegStrikeCurrency" required="N" />
    <field name="LegOptAttribute" required="N" />
    <field name="LegContractMultiplier" required="N" />
    <field name="LegCouponRate" required="N" />
    <field name="LegSecurityExchange" required="N" />
    <field name="LegIssuer" required="N" />
    <field name="EncodedLegIssuerLen" required="N" />
    <field name="EncodedLegIssuer" required="N" />
    <field name="LegSecurityDesc" required="N" />
    <field name="EncodedLegSecurityDescLen" required="N" />
    <field name="EncodedLegSecurityDesc" required="N" />
    <field name="LegRatioQty" required="N" />
    <field name="LegSide" required="N" />
    <field name="LegCurrency" required="N" />
    <field name="LegPool" required="N" />
    <field name="LegDatedDate" required="N" />
    <field name="LegContractSettlMonth" required="N" />
    <field name="LegInterestAccrualDate" required="N" />
   </group>
   <field name="FinancialStatus" required="N" />
   <field name="CorporateAction" required="N" />
   <field name="NetChgPrevDay" required="N" />
   <group name="NoMDEntries" required="Y">
    <field name="MDEntryType" required="Y" />
    <field name="MDEntryPx" required="N" />
    <field name="Currency" required="N" />
    <field name="MDEntrySize" required="N" />
    <field name="MDEntryDate" required="N" />
    <field name="MDEntryTime" required="N" />
    <field name="TickDirection" required="N" />
    <field name="MDMkt" required="N" />
    <field name="TradingSessionID" required="N" />
    <field name="TradingSessionSubID" required="N" />
    <field name="QuoteCondition" required="N" />
    <field name="TradeCondition" required="N" />
    <field name="MDEntryOriginator" required="N" />
    <field name="LocationID" required="N" />
    <field name="DeskID" required="N" />
    <field name="OpenCloseSettlFlag" required="N" />
    <field name="TimeInForce" required="N" />
    <field name="ExpireDate" required="N" />
    <field name="ExpireTime" required="N" />
    <field name="MinQty" required="N" />
    <field name="ExecInst" required="N" />
    <field name="SellerDays" required="N" />
    <field name="OrderID" required="N" />
    <field name="QuoteEntryID" required="N" />
    <field name="MDEntryBuyer" required="N" />
    <field name="MDEntrySeller" required="N" />
    <field name="NumberOfOrders" required="N" />
    <field name="MDEntryPositionNo" required="N" />
    <field name="Scope" required="N" />
    <field name="PriceDelta" required="N" />
    <field name="Text" required="N" />
    <field name="EncodedTextLen" required="N" />
    <field name="EncodedText" required="N" />
   </group>
   <field name="ApplQueueDepth" required="N" />
   <field name="ApplQueueResolution" required="N" />
  </message>
  <message name="MarketDataIncrementalRefresh" msgtype="X" msgcat="app">
   <field name="MDReqID" required="N" />
   <group name="NoMDEntries" required="Y">
    <field name="MDUpdateAction" required="Y" />
    <field name="DeleteReason" required="N" />
    <field name="MDEntryType" required="N" />
    <field name="MDEntryID" required="N" />
    <field name="MDEntryRefID" required="N" />
    <field name="Symbol" required="N" />
    <field name="SymbolSfx" required="N" />
    <field name="SecurityID" required="N" />
    <field name="SecurityIDSource" required="N" />
    <group name="NoSecurityAltID" required="N">
     <field name="SecurityAltID" required="N" />
     <field name="SecurityAltIDSource" required="N" />
    </group>
    <field name="Product" required="N" />
    <field name="CFICode" required="N" />
    <field name="SecurityType" required="N" />
    <field name="SecuritySubType" required="N" />
    <field name="MaturityMonthYear" required="N" />
    <field name="MaturityDate" required="N" />
    <field name="PutOrCall" required="N" />
    <field name="CouponPaymentDate" required="N" />
    <field name="IssueDate" required="N" />
    <field name="RepoCollateralSecurityType" required="N" />
    <field name="RepurchaseTerm" required="N" />
    <field name="RepurchaseRate" required="N" />
    <field name="Factor" required="N" />
    <field name="CreditRating" required="N" />
    <field name="InstrRegistry" required="N" />
    <field name="CountryOfIssue" required="N" />
    <field name="StateOrProvinceOfIssue" required="N" />
    <field name="LocaleOfIssue" required="N" />
    <field name="RedemptionDate" required="N" />
    <field name="StrikePrice" required="N" />
    <field name="StrikeCurrency" required="N" />
    <field name="OptAttribute" required="N" />
    <field name="ContractMultiplier" required="N" />
    <field name="CouponRate" required="N" />
    <field name="SecurityExchange" required="N" />
    <field name="Issuer" required="N" />
    <field name="EncodedIssuerLen" required="N" />
    <field name="EncodedIssuer" required="N" />
    <field name="SecurityDesc" required="N" />
    <field name="EncodedSecurityDescLen" required="N" />
    <field name="EncodedSecurityDesc" required="N" />
    <field name="Pool" required="N" />
    <field name="ContractSettlMonth" required="N" />
    <field name="CPProgram" required="N" />
    <field name="CPRegType" required="N" />
    <group name="NoEvents" required="N">
     <field name="EventType" required="N" />
     <field name="EventDate" required="N" />
     <field name="EventPx" required="N" />
     <field name="EventText" required="N" />
    </group>
    <field name="DatedDate" required="N" />
    <field name="InterestAccrualDate" required="N" />
    <group name="NoUnderlyings" required="N">
     <field name="UnderlyingSymbol" required="N" />
     <field name="UnderlyingSymbolSfx" required="N" />
     <field name="UnderlyingSecurityID" required="N" />
     <field name="UnderlyingSecurityIDSource" required="N" />
     <group name="NoUnderlyingSecurityAltID" required="N">
      <field name="UnderlyingSecurityAltID" required="N" />
      <field name="UnderlyingSecurityAltIDSource" required="N" />
     </group>
     <field name="UnderlyingProduct" required="N" />
     <field name="UnderlyingCFICode" required="N" />
     <field name="UnderlyingSecurityType" required="N" />
     <field name="UnderlyingSecuritySubType" required="N" />
     <field name="UnderlyingMaturityMonthYear" required="N" />
     <field name="UnderlyingMaturityDate" required="N" />
     <field name="UnderlyingPutOrCall" required="N" />
     <field name="UnderlyingCouponPaymentDate" required="N" />
     <field name="UnderlyingIssueDate" required="N" />
     <field name="UnderlyingRepoCollateralSecurityType" required="N" />
     <field name="UnderlyingRepurchaseTerm" required="N" />
     <field name="UnderlyingRepurchaseRate" required="N" />
     <field name="UnderlyingFactor" required="N" />
     <field name="UnderlyingCreditRating" required="N" />
     <field name="UnderlyingInstrRegistry" required="N" />
     <field name="UnderlyingCountryOfIssue" required="N" />
     <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
     <field name="UnderlyingLocaleOfIssue" required="N" />
     <field name="UnderlyingRedemptionDate" required="N" />
     <field name="UnderlyingStrikePrice" required="N" />
     <field name="UnderlyingStrikeCurrency" required="N" />
     <field name="UnderlyingOptAttribute" required="N" />
     <field name="UnderlyingContractMultiplier" required="N" />
     <field name="UnderlyingCouponRate" required="N" />
     <field name="UnderlyingSecurityExchange" required="N" />
     <field name="UnderlyingIssuer" required="N" />
     <field name="EncodedUnderlyingIssuerLen" required="N" />
     <field name="EncodedUnderlyingIssuer" required="N" />
     <field name="UnderlyingSecurityDesc" required="N" />
     <field name="EncodedUnderlyingSecurityDescLen" required="N" />
     <field name="EncodedUnderlyingSecurityDesc" required="N" />
     <field name="UnderlyingCPProgram" required="N" />
     <field name="UnderlyingCPRegType" required="N" />
     <field name="UnderlyingCurrency" required="N" />
     <field name="UnderlyingQty" required="N" />
     <field name="UnderlyingPx" required="N" />
     <field name="UnderlyingDirtyPrice" required="N" />
     <field name="UnderlyingEndPrice" required="N" />
     <field name="UnderlyingStartValue" required="N" />
     <field name="UnderlyingCurrentValue" required="N" />
     <field name="UnderlyingEndValue" required="N" />
     <group name="NoUnderlyingStips" required="N">
      <field name="UnderlyingStipType" required="N" />
      <field name="UnderlyingStipValue" required="N" />
     </group>
    </group>
    <group name="NoLegs" required="N">
     <field name="LegSymbol" required="N" />
     <field name="LegSymbolSfx" required="N" />
     <field name="LegSecurityID" required="N" />
     <field name="LegSecurityIDSource" required="N" />
     <group name="NoLegSecurityAltID" required="N">
      <field name="LegSecurityAltID" required="N" />
      <field name="LegSecurityAltIDSource" required="N" />
     </group>
     <field name="LegProduct" required="N" />
     <field name="LegCFICode" required="N" />
     <field name="LegSecurityType" required="N" />
     <field name="LegSecuritySubType" required="N" />
     <field name="LegMaturityMonthYear" required="N" />
     <field name="LegMaturityDate" required="N" />
     <field name="LegCouponPaymentDate" required="N" />
     <field name="LegIssueDate" required="N" />
     <field name="LegRepoCollateralSecurityType" required="N" />
     <field name="LegRepurchaseTerm" required="N" />
     <field name="LegRepurchaseRate" required="N" />
     <field name="LegFactor" required="N" />
     <field name="LegCreditRating" required="N" />
     <field name="LegInstrRegistry" required="N" />
     <field name="LegCountryOfIssue" required="N" />
     <field name="LegStateOrProvinceOfIssue" required="N" />
     <field name="LegLocaleOfIssue" required="N" />
     <field name="LegRedemptionDate" required="N" />
     <field name="LegStrikePrice" required="N" />
     <field name="LegStrikeCurrency" required="N" />
     <field name="LegOptAttribute" required="N" />
     <field name="LegContractMultiplier" required="N" />
     <field name="LegCouponRate" required="N" />
     <field name="LegSecurityExchange" required="N" />
     <field name="LegIssuer" required="N" />
     <field name="EncodedLegIssuerLen" required="N" />
     <field name="EncodedLegIssuer" required="N" />
     <field name="LegSecurityDesc" required="N" />
     <field name="EncodedLegSecurityDescLen" required="N" />
     <field name="EncodedLegSecurityDesc" required="N" />
     <field name="LegRatioQty" required="N" />
     <field name="LegSide" required="N" />
     <field name="LegCurrency" required="N" />
     <field name="LegPool" required="N" />
     <field name="LegDatedDate" required="N" />
     <field name="LegContractSettlMonth" required="N" />
     <field name="LegInterestAccrualDate" required="N" />
    </group>
    <field name="FinancialStatus" required="N" />
    <field name="CorporateAction" required="N" />
    <field name="MDEntryPx" required="N" />
    <field name="Currency" required="N" />
    <field name="MDEntrySize" required="N" />
    <field name="MDEntryDate" required="N" />
    <field name="MDEntryTime" required="N" />
    <field name="TickDirection" required="N" />
    <field name="MDMkt" required="N" />
    <field name="TradingSessionID" required="N" />
    <field name="TradingSessionSubID" required="N" />
    <field name="QuoteCondition" required="N" />
    <field name="TradeCondition" required="N" />
    <field name="MDEntryOriginator" required="N" />
    <field name="LocationID" required="N" />
    <field name="DeskID" required="N" />
    <field name="OpenCloseSettlFlag" required="N" />
    <field name="TimeInForce" required="N" />
    <field name="ExpireDate" required="N" />
    <field name="ExpireTime" required="N" />
    <field name="MinQty" required="N" />
    <field name="ExecInst" required="N" />
    <field name="SellerDays" required="N" />
    <field name="OrderID" required="N" />
    <field name="QuoteEntryID" required="N" />
    <field name="MDEntryBuyer" required="N" />
    <field name="MDEntrySeller" required="N" />
    <field name="NumberOfOrders" required="N" />
    <field name="MDEntryPositionNo" required="N" />
    <field name="Scope" required="N" />
    <field name="PriceDelta" required="N" />
    <field name="NetChgPrevDay" required="N" />
    <field name="Text" required="N" />
    <field name="EncodedTextLen" required="N" />
    <field name="EncodedText" required="N" />
   </group>
   <field name="ApplQueueDepth" required="N" />
   <field name="ApplQueueResolution" required="N" />
  </message>
  <message name="MarketDataRequestReject" msgtype="Y" msgcat="app">
   <field name="MDReqID" required="Y" />
   <field name="MDReqRejReason" required="N" />
   <group name="NoAltMDSource" required="N">
    <field name="AltMDSourceID" required="N" />
   </group>
   <field name="Text" required="N" />
   <field name="EncodedTextLen" required="N" />
   <field name="EncodedText" required="N" />
  </message>
 </messages>
 <trailer>
  <field name="SignatureLength" required="N" />
  <field name="Signature" required="N" />
  <field name="CheckSum" required="Y" />
 </trailer>
 <components />
 <fields>
  <field number="1" name="Account" type="STRING" />
  <field number="6" name="AvgPx" type="PRICE" />
  <field number="7" name="BeginSeqNo" type="SEQNUM" />
  <field number="8" name="BeginString" type="STRING" />
  <field number="9" name="BodyLength" type="LENGTH" />
  <field number="10" name="CheckSum" type="STRING" />
  <field number="11" name="ClOrdID" type="STRING" />
  <field number="12" name="Commission" type="AMT" />
  <field number="13" name="CommType" type="CHAR">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
  </field>
  <field number="14" name="CumQty" type="QTY" />
  <field number="15" name="Currency" type="CURRENCY" />
  <field number="16" name="EndSeqNo" type="SEQNUM" />
  <field number="17" name="ExecID" type="STRING" />
  <field number="18" name="ExecInst" type="MULTIPLEVALUESTRING">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="0" description="VALUE_0" />
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="F" description="VALUE_F" />
   <value enum="G" description="VALUE_G" />
   <value enum="H" description="VALUE_H" />
   <value enum="I" description="VALUE_I" />
   <value enum="J" description="VALUE_J" />
   <value enum="K" description="VALUE_K" />
   <value enum="L" description="VALUE_L" />
   <value enum="M" description="VALUE_M" />
   <value enum="N" description="VALUE_N" />
   <value enum="O" description="VALUE_O" />
   <value enum="P" description="VALUE_P" />
   <value enum="Q" description="VALUE_Q" />
   <value enum="R" description="VALUE_R" />
   <value enum="S" description="VALUE_S" />
   <value enum="U" description="VALUE_U" />
   <value enum="V" description="VALUE_V" />
   <value enum="W" description="VALUE_W" />
   <value enum="X" description="VALUE_X" />
   <value enum="Y" description="VALUE_Y" />
   <value enum="Z" description="VALUE_Z" />
   <value enum="a" description="VALUE_a" />
   <value enum="b" description="VALUE_b" />
   <value enum="c" description="VALUE_c" />
   <value enum="d" description="VALUE_d" />
   <value enum="e" description="VALUE_e" />
  </field>
  <field number="19" name="ExecRefID" type="STRING" />
  <field number="21" name="HandlInst" type="CHAR">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="22" name="SecurityIDSource" type="STRING">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="F" description="VALUE_F" />
   <value enum="G" description="VALUE_G" />
   <value enum="H" description="VALUE_H" />
   <value enum="I" description="VALUE_I" />
   <value enum="J" description="VALUE_J" />
  </field>
  <field number="23" name="IOIID" type="STRING" />
  <field number="29" name="LastCapacity" type="CHAR">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
  </field>
  <field number="30" name="LastMkt" type="EXCHANGE" />
  <field number="31" name="LastPx" type="PRICE" />
  <field number="32" name="LastQty" type="QTY" />
  <field number="33" name="NoLinesOfText" type="NUMINGROUP" />
  <field number="34" name="MsgSeqNum" type="SEQNUM" />
  <field number="35" name="MsgType" type="STRING">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="F" description="VALUE_F" />
   <value enum="G" description="VALUE_G" />
   <value enum="H" description="VALUE_H" />
   <value enum="J" description="VALUE_J" />
   <value enum="K" description="VALUE_K" />
   <value enum="L" description="VALUE_L" />
   <value enum="M" description="VALUE_M" />
   <value enum="N" description="VALUE_N" />
   <value enum="P" description="VALUE_P" />
   <value enum="Q" description="VALUE_Q" />
   <value enum="R" description="VALUE_R" />
   <value enum="S" description="VALUE_S" />
   <value enum="T" description="VALUE_T" />
   <value enum="V" description="VALUE_V" />
   <value enum="W" description="VALUE_W" />
   <value enum="X" description="VALUE_X" />
   <value enum="Y" description="VALUE_Y" />
   <value enum="Z" description="VALUE_Z" />
   <value enum="a" description="VALUE_a" />
   <value enum="b" description="VALUE_b" />
   <value enum="c" description="VALUE_c" />
   <value enum="d" description="VALUE_d" />
   <value enum="e" description="VALUE_e" />
   <value enum="f" description="VALUE_f" />
   <value enum="g" description="VALUE_g" />
   <value enum="h" description="VALUE_h" />
   <value enum="i" description="VALUE_i" />
   <value enum="j" description="VALUE_j" />
   <value enum="k" description="VALUE_k" />
   <value enum="l" description="VALUE_l" />
   <value enum="m" description="VALUE_m" />
   <value enum="n" description="VALUE_n" />
   <value enum="n" description="VALUE_n" />
   <value enum="o" description="VALUE_o" />
   <value enum="p" description="VALUE_p" />
   <value enum="q" description="VALUE_q" />
   <value enum="r" description="VALUE_r" />
   <value enum="s" description="VALUE_s" />
   <value enum="t" description="VALUE_t" />
   <value enum="u" description="VALUE_u" />
   <value enum="v" description="VALUE_v" />
   <value enum="w" description="VALUE_w" />
   <value enum="x" description="VALUE_x" />
   <value enum="y" description="VALUE_y" />
   <value enum="z" description="VALUE_z" />
   <value enum="AA" description="VALUE_AA" />
   <value enum="AB" description="VALUE_AB" />
   <value enum="AC" description="VALUE_AC" />
   <value enum="AD" description="VALUE_AD" />
   <value enum="AE" description="VALUE_AE" />
   <value enum="AF" description="VALUE_AF" />
   <value enum="AG" description="VALUE_AG" />
   <value enum="AH" description="VALUE_AH" />
   <value enum="AI" description="VALUE_AI" />
   <value enum="AJ" description="VALUE_AJ" />
   <value enum="AK" description="VALUE_AK" />
   <value enum="AL" description="VALUE_AL" />
   <value enum="AM" description="VALUE_AM" />
   <value enum="AN" description="VALUE_AN" />
   <value enum="AO" description="VALUE_AO" />
   <value enum="AP" description="VALUE_AP" />
   <value enum="AQ" description="VALUE_AQ" />
   <value enum="AR" description="VALUE_AR" />
   <value enum="AS" description="VALUE_AS" />
   <value enum="AT" description="VALUE_AT" />
   <value enum="AU" description="VALUE_AU" />
   <value enum="AV" description="VALUE_AV" />
   <value enum="AW" description="VALUE_AW" />
   <value enum="AX" description="VALUE_AX" />
   <value enum="AY" description="VALUE_AY" />
   <value enum="AZ" description="VALUE_AZ" />
   <value enum="BA" description="VALUE_BA" />
   <value enum="BB" description="VALUE_BB" />
   <value enum="BC" description="VALUE_BC" />
   <value enum="BD" description="VALUE_BD" />
   <value enum="BE" description="VALUE_BE" />
   <value enum="BF" description="VALUE_BF" />
   <value enum="BG" description="VALUE_BG" />
   <value enum="BH" description="VALUE_BH" />
  </field>
  <field number="36" name="NewSeqNo" type="SEQNUM" />
  <field number="37" name="OrderID" type="STRING" />
  <field number="38" name="OrderQty" type="QTY" />
  <field number="39" name="OrdStatus" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
  </field>
  <field number="40" name="OrdType" type="CHAR">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="G" description="VALUE_G" />
   <value enum="I" description="VALUE_I" />
   <value enum="J" description="VALUE_J" />
   <value enum="K" description="VALUE_K" />
   <value enum="L" description="VALUE_L" />
   <value enum="M" description="VALUE_M" />
   <value enum="P" description="VALUE_P" />
  </field>
  <field number="41" name="OrigClOrdID" type="STRING" />
  <field number="43" name="PossDupFlag" type="BOOLEAN" />
  <field number="44" name="Price" type="PRICE" />
  <field number="45" name="RefSeqNum" type="SEQNUM" />
  <field number="48" name="SecurityID" type="STRING" />
  <field number="49" name="SenderCompID" type="STRING" />
  <field number="50" name="SenderSubID" type="STRING" />
  <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
  <field number="54" name="Side" type="CHAR">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="F" description="VALUE_F" />
   <value enum="G" description="VALUE_G" />
  </field>
  <field number="55" name="Symbol" type="STRING" />
  <field number="56" name="TargetCompID" type="STRING" />
  <field number="57" name="TargetSubID" type="STRING" />
  <field number="58" name="Text" type="STRING" />
  <field number="59" name="TimeInForce" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
  </field>
  <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
  <field number="62" name="ValidUntilTime" type="UTCTIMESTAMP" />
  <field number="63" name="SettlType" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
  </field>
  <field number="64" name="SettlDate" type="LOCALMKTDATE" />
  <field number="65" name="SymbolSfx" type="STRING" />
  <field number="66" name="ListID" type="STRING" />
  <field number="70" name="AllocID" type="STRING" />
  <field number="75" name="TradeDate" type="LOCALMKTDATE" />
  <field number="77" name="PositionEffect" type="CHAR">
   <value enum="O" description="VALUE_O" />
   <value enum="C" description="VALUE_C" />
   <value enum="R" description="VALUE_R" />
   <value enum="F" description="VALUE_F" />
  </field>
  <field number="78" name="NoAllocs" type="NUMINGROUP" />
  <field number="79" name="AllocAccount" type="STRING" />
  <field number="80" name="AllocQty" type="QTY" />
  <field number="81" name="ProcessCode" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
  </field>
  <field number="89" name="Signature" type="DATA" />
  <field number="90" name="SecureDataLen" type="LENGTH" />
  <field number="91" name="SecureData" type="DATA" />
  <field number="93" name="SignatureLength" type="LENGTH" />
  <field number="95" name="RawDataLength" type="LENGTH" />
  <field number="96" name="RawData" type="DATA" />
  <field number="97" name="PossResend" type="BOOLEAN" />
  <field number="98" name="EncryptMethod" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
  </field>
  <field number="99" name="StopPx" type="PRICE" />
  <field number="100" name="ExDestination" type="EXCHANGE" />
  <field number="102" name="CxlRejReason" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="103" name="OrdRejReason" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
   <value enum="13" description="VALUE_13" />
   <value enum="14" description="VALUE_14" />
   <value enum="15" description="VALUE_15" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="106" name="Issuer" type="STRING" />
  <field number="107" name="SecurityDesc" type="STRING" />
  <field number="108" name="HeartBtInt" type="INT" />
  <field number="110" name="MinQty" type="QTY" />
  <field number="111" name="MaxFloor" type="QTY" />
  <field number="112" name="TestReqID" type="STRING" />
  <field number="113" name="ReportToExch" type="BOOLEAN" />
  <field number="114" name="LocateReqd" type="BOOLEAN" />
  <field number="115" name="OnBehalfOfCompID" type="STRING" />
  <field number="116" name="OnBehalfOfSubID" type="STRING" />
  <field number="117" name="QuoteID" type="STRING" />
  <field number="118" name="NetMoney" type="AMT" />
  <field number="119" name="SettlCurrAmt" type="AMT" />
  <field number="120" name="SettlCurrency" type="CURRENCY" />
  <field number="121" name="ForexReq" type="BOOLEAN" />
  <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
  <field number="123" name="GapFillFlag" type="BOOLEAN" />
  <field number="126" name="ExpireTime" type="UTCTIMESTAMP" />
  <field number="128" name="DeliverToCompID" type="STRING" />
  <field number="129" name="DeliverToSubID" type="STRING" />
  <field number="131" name="QuoteReqID" type="STRING" />
  <field number="132" name="BidPx" type="PRICE" />
  <field number="133" name="OfferPx" type="PRICE" />
  <field number="134" name="BidSize" type="QTY" />
  <field number="135" name="OfferSize" type="QTY" />
  <field number="136" name="NoMiscFees" type="NUMINGROUP" />
  <field number="137" name="MiscFeeAmt" type="AMT" />
  <field number="138" name="MiscFeeCurr" type="CURRENCY" />
  <field number="139" name="MiscFeeType" type="STRING">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
   <value enum="12" description="VALUE_12" />
  </field>
  <field number="140" name="PrevClosePx" type="PRICE" />
  <field number="141" name="ResetSeqNumFlag" type="BOOLEAN" />
  <field number="142" name="SenderLocationID" type="STRING" />
  <field number="143" name="TargetLocationID" type="STRING" />
  <field number="144" name="OnBehalfOfLocationID" type="STRING" />
  <field number="145" name="DeliverToLocationID" type="STRING" />
  <field number="146" name="NoRelatedSym" type="NUMINGROUP" />
  <field number="148" name="Headline" type="STRING" />
  <field number="150" name="ExecType" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="F" description="VALUE_F" />
   <value enum="G" description="VALUE_G" />
   <value enum="H" description="VALUE_H" />
   <value enum="I" description="VALUE_I" />
  </field>
  <field number="151" name="LeavesQty" type="QTY" />
  <field number="152" name="CashOrderQty" type="QTY" />
  <field number="155" name="SettlCurrFxRate" type="FLOAT" />
  <field number="156" name="SettlCurrFxRateCalc" type="CHAR">
   <value enum="M" description="VALUE_M" />
   <value enum="D" description="VALUE_D" />
  </field>
  <field number="157" name="NumDaysInterest" type="INT" />
  <field number="158" name="AccruedInterestRate" type="PERCENTAGE" />
  <field number="159" name="AccruedInterestAmt" type="AMT" />
  <field number="167" name="SecurityType" type="STRING">
   <value enum="EUSUPRA" description="VALUE_EUSUPRA" />
   <value enum="FAC" description="VALUE_FAC" />
   <value enum="FADN" description="VALUE_FADN" />
   <value enum="PEF" description="VALUE_PEF" />
   <value enum="SUPRA" description="VALUE_SUPRA" />
   <value enum="CORP" description="VALUE_CORP" />
   <value enum="CPP" description="VALUE_CPP" />
   <value enum="CB" description="VALUE_CB" />
   <value enum="DUAL" description="VALUE_DUAL" />
   <value enum="EUCORP" description="VALUE_EUCORP" />
   <value enum="XLINKD" description="VALUE_XLINKD" />
   <value enum="STRUCT" description="VALUE_STRUCT" />
   <value enum="YANK" description="VALUE_YANK" />
   <value enum="FOR" description="VALUE_FOR" />
   <value enum="CS" description="VALUE_CS" />
   <value enum="PS" description="VALUE_PS" />
   <value enum="BRADY" description="VALUE_BRADY" />
   <value enum="EUSOV" description="VALUE_EUSOV" />
   <value enum="TBOND" description="VALUE_TBOND" />
   <value enum="TINT" description="VALUE_TINT" />
   <value enum="TIPS" description="VALUE_TIPS" />
   <value enum="TCAL" description="VALUE_TCAL" />
   <value enum="TPRN" description="VALUE_TPRN" />
   <value enum="UST" description="VALUE_UST" />
   <value enum="USTB" description="VALUE_USTB" />
   <value enum="TNOTE" description="VALUE_TNOTE" />
   <value enum="TBILL" description="VALUE_TBILL" />
   <value enum="REPO" description="VALUE_REPO" />
   <value enum="FORWARD" description="VALUE_FORWARD" />
   <value enum="BUYSELL" description="VALUE_BUYSELL" />
   <value enum="SECLOAN" description="VALUE_SECLOAN" />
   <value enum="SECPLEDGE" description="VALUE_SECPLEDGE" />
   <value enum="TERM" description="VALUE_TERM" />
   <value enum="RVLV" description="VALUE_RVLV" />
   <value enum="RVLVTRM" description="VALUE_RVLVTRM" />
   <value enum="BRIDGE" description="VALUE_BRIDGE" />
   <value enum="LOFC" description="VALUE_LOFC" />
   <value enum="SWING" description="VALUE_SWING" />
   <value enum="DINP" description="VALUE_DINP" />
   <value enum="DEFLTED" description="VALUE_DEFLTED" />
   <value enum="WITHDRN" description="VALUE_WITHDRN" />
   <value enum="REPLACD" description="VALUE_REPLACD" />
   <value enum="MATURED" description="VALUE_MATURED" />
   <value enum="AMENDED" description="VALUE_AMENDED" />
   <value enum="RETIRED" description="VALUE_RETIRED" />
   <value enum="BA" description="VALUE_BA" />
   <value enum="BN" description="VALUE_BN" />
   <value enum="BOX" description="VALUE_BOX" />
   <value enum="CD" description="VALUE_CD" />
   <value enum="CL" description="VALUE_CL" />
   <value enum="CP" description="VALUE_CP" />
   <value enum="DN" description="VALUE_DN" />
   <value enum="EUCD" description="VALUE_EUCD" />
   <value enum="EUCP" description="VALUE_EUCP" />
   <value enum="LQN" description="VALUE_LQN" />
   <value enum="MTN" description="VALUE_MTN" />
   <value enum="ONITE" description="VALUE_ONITE" />
   <value enum="PN" description="VALUE_PN" />
   <value enum="PZFJ" description="VALUE_PZFJ" />
   <value enum="STN" description="VALUE_STN" />
   <value enum="TD" description="VALUE_TD" />
   <value enum="XCN" description="VALUE_XCN" />
   <value enum="YCD" description="VALUE_YCD" />
   <value enum="ABS" description="VALUE_ABS" />
   <value enum="CMBS" description="VALUE_CMBS" />
   <value enum="CMO" description="VALUE_CMO" />
   <value enum="IET" description="VALUE_IET" />
   <value enum="MBS" description="VALUE_MBS" />
   <value enum="MIO" description="VALUE_MIO" />
   <value enum="MPO" description="VALUE_MPO" />
   <value enum="MPP" description="VALUE_MPP" />
   <value enum="MPT" description="VALUE_MPT" />
   <value enum="PFAND" description="VALUE_PFAND" />
   <value enum="TBA" description="VALUE_TBA" />
   <value enum="AN" description="VALUE_AN" />
   <value enum="COFO" description="VALUE_COFO" />
   <value enum="COFP" description="VALUE_COFP" />
   <value enum="GO" description="VALUE_GO" />
   <value enum="MT" description="VALUE_MT" />
   <value enum="RAN" description="VALUE_RAN" />
   <value enum="REV" description="VALUE_REV" />
   <value enum="SPCLA" description="VALUE_SPCLA" />
   <value enum="SPCLO" description="VALUE_SPCLO" />
   <value enum="SPCLT" description="VALUE_SPCLT" />
   <value enum="TAN" description="VALUE_TAN" />
   <value enum="TAXA" description="VALUE_TAXA" />
   <value enum="TECP" description="VALUE_TECP" />
   <value enum="TRAN" description="VALUE_TRAN" />
   <value enum="VRDN" description="VALUE_VRDN" />
   <value enum="WAR" description="VALUE_WAR" />
   <value enum="MF" description="VALUE_MF" />
   <value enum="MLEG" description="VALUE_MLEG" />
   <value enum="NONE" description="VALUE_NONE" />
   <value enum="FUT" description="VALUE_FUT" />
   <value enum="OPT" description="VALUE_OPT" />
  </field>
  <field number="168" name="EffectiveTime" type="UTCTIMESTAMP" />
  <field number="188" name="BidSpotRate" type="PRICE" />
  <field number="189" name="BidForwardPoints" type="PRICEOFFSET" />
  <field number="190" name="OfferSpotRate" type="PRICE" />
  <field number="191" name="OfferForwardPoints" type="PRICEOFFSET" />
  <field number="192" name="OrderQty2" type="QTY" />
  <field number="193" name="SettlDate2" type="LOCALMKTDATE" />
  <field number="194" name="LastSpotRate" type="PRICE" />
  <field number="195" name="LastForwardPoints" type="PRICEOFFSET" />
  <field number="198" name="SecondaryOrderID" type="STRING" />
  <field number="200" name="MaturityMonthYear" type="MONTHYEAR" />
  <field number="201" name="PutOrCall" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="202" name="StrikePrice" type="PRICE" />
  <field number="203" name="CoveredOrUncovered" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="206" name="OptAttribute" type="CHAR" />
  <field number="207" name="SecurityExchange" type="EXCHANGE" />
  <field number="210" name="MaxShow" type="QTY" />
  <field number="211" name="PegOffsetValue" type="FLOAT" />
  <field number="212" name="XmlDataLen" type="LENGTH" />
  <field number="213" name="XmlData" type="DATA" />
  <field number="218" name="Spread" type="PRICEOFFSET" />
  <field number="220" name="BenchmarkCurveCurrency" type="CURRENCY" />
  <field number="221" name="BenchmarkCurveName" type="STRING" />
  <field number="222" name="BenchmarkCurvePoint" type="STRING" />
  <field number="223" name="CouponRate" type="PERCENTAGE" />
  <field number="224" name="CouponPaymentDate" type="LOCALMKTDATE" />
  <field number="225" name="IssueDate" type="LOCALMKTDATE" />
  <field number="226" name="RepurchaseTerm" type="INT" />
  <field number="227" name="RepurchaseRate" type="PERCENTAGE" />
  <field number="228" name="Factor" type="FLOAT" />
  <field number="229" name="TradeOriginationDate" type="LOCALMKTDATE" />
  <field number="230" name="ExDate" type="LOCALMKTDATE" />
  <field number="231" name="ContractMultiplier" type="FLOAT" />
  <field number="232" name="NoStipulations" type="NUMINGROUP" />
  <field number="233" name="StipulationType" type="STRING">
   <value enum="AMT" description="VALUE_AMT" />
   <value enum="AUTOREINV" description="VALUE_AUTOREINV" />
   <value enum="BANKQUAL" description="VALUE_BANKQUAL" />
   <value enum="BGNCON" description="VALUE_BGNCON" />
   <value enum="COUPON" description="VALUE_COUPON" />
   <value enum="CURRENCY" description="VALUE_CURRENCY" />
   <value enum="CUSTOMDATE" description="VALUE_CUSTOMDATE" />
   <value enum="GEOG" description="VALUE_GEOG" />
   <value enum="HAIRCUT" description="VALUE_HAIRCUT" />
   <value enum="INSURED" description="VALUE_INSURED" />
   <value enum="ISSUE" description="VALUE_ISSUE" />
   <value enum="ISSUER" description="VALUE_ISSUER" />
   <value enum="ISSUESIZE" description="VALUE_ISSUESIZE" />
   <value enum="LOOKBACK" description="VALUE_LOOKBACK" />
   <value enum="LOT" description="VALUE_LOT" />
   <value enum="LOTVAR" description="VALUE_LOTVAR" />
   <value enum="MAT" description="VALUE_MAT" />
   <value enum="MATURITY" description="VALUE_MATURITY" />
   <value enum="MAXSUBS" description="VALUE_MAXSUBS" />
   <value enum="MINQTY" description="VALUE_MINQTY" />
   <value enum="MININCR" description="VALUE_MININCR" />
   <value enum="MINDNOM" description="VALUE_MINDNOM" />
   <value enum="PAYFREQ" description="VALUE_PAYFREQ" />
   <value enum="PIECES" description="VALUE_PIECES" />
   <value enum="PMAX" description="VALUE_PMAX" />
   <value enum="PPM" description="VALUE_PPM" />
   <value enum="PPL" description="VALUE_PPL" />
   <value enum="PPT" description="VALUE_PPT" />
   <value enum="PRICE" description="VALUE_PRICE" />
   <value enum="PRICEFREQ" description="VALUE_PRICEFREQ" />
   <value enum="PROD" description="VALUE_PROD" />
   <value enum="PROTECT" description="VALUE_PROTECT" />
   <value enum="PURPOSE" description="VALUE_PURPOSE" />
   <value enum="PXSOURCE" description="VALUE_PXSOURCE" />
   <value enum="RATING" description="VALUE_RATING" />
   <value enum="REDEMPTION" description="VALUE_REDEMPTION" />
   <value enum="RESTRICTED" description="VALUE_RESTRICTED" />
   <value enum="SECTOR" description="VALUE_SECTOR" />
   <value enum="SECTYPE" description="VALUE_SECTYPE" />
   <value enum="STRUCT" description="VALUE_STRUCT" />
   <value enum="SUBSFREQ" description="VALUE_SUBSFREQ" />
   <value enum="SUBSLEFT" description="VALUE_SUBSLEFT" />
   <value enum="TEXT" description="VALUE_TEXT" />
   <value enum="TRDVAR" description="VALUE_TRDVAR" />
   <value enum="WAC" description="VALUE_WAC" />
   <value enum="WAL" description="VALUE_WAL" />
   <value enum="WALA" description="VALUE_WALA" />
   <value enum="WAM" description="VALUE_WAM" />
   <value enum="WHOLE" description="VALUE_WHOLE" />
   <value enum="YIELD" description="VALUE_YIELD" />
  </field>
  <field number="234" name="StipulationValue" type="STRING" />
  <field number="235" name="YieldType" type="STRING">
   <value enum="AFTERTAX" description="VALUE_AFTERTAX" />
   <value enum="ANNUAL" description="VALUE_ANNUAL" />
   <value enum="ATISSUE" description="VALUE_ATISSUE" />
   <value enum="AVGMATURITY" description="VALUE_AVGMATURITY" />
   <value enum="BOOK" description="VALUE_BOOK" />
   <value enum="CALL" description="VALUE_CALL" />
   <value enum="CHANGE" description="VALUE_CHANGE" />
   <value enum="CLOSE" description="VALUE_CLOSE" />
   <value enum="COMPOUND" description="VALUE_COMPOUND" />
   <value enum="CURRENT" description="VALUE_CURRENT" />
   <value enum="GROSS" description="VALUE_GROSS" />
   <value enum="GOVTEQUIV" description="VALUE_GOVTEQUIV" />
   <value enum="INFLATION" description="VALUE_INFLATION" />
   <value enum="INVERSEFLOATER" description="VALUE_INVERSEFLOATER" />
   <value enum="LASTCLOSE" description="VALUE_LASTCLOSE" />
   <value enum="LASTMONTH" description="VALUE_LASTMONTH" />
   <value enum="LASTQUARTER" description="VALUE_LASTQUARTER" />
   <value enum="LASTYEAR" description="VALUE_LASTYEAR" />
   <value enum="LONGAVGLIFE" description="VALUE_LONGAVGLIFE" />
   <value enum="MARK" description="VALUE_MARK" />
   <value enum="MATURITY" description="VALUE_MATURITY" />
   <value enum="NEXTREFUND" description="VALUE_NEXTREFUND" />
   <value enum="OPENAVG" description="VALUE_OPENAVG" />
   <value enum="PUT" description="VALUE_PUT" />
   <value enum="PREVCLOSE" description="VALUE_PREVCLOSE" />
   <value enum="PROCEEDS" description="VALUE_PROCEEDS" />
   <value enum="SEMIANNUAL" description="VALUE_SEMIANNUAL" />
   <value enum="SHORTAVGLIFE" description="VALUE_SHORTAVGLIFE" />
   <value enum="SIMPLE" description="VALUE_SIMPLE" />
   <value enum="TAXEQUIV" description="VALUE_TAXEQUIV" />
   <value enum="TENDER" description="VALUE_TENDER" />
   <value enum="TRUE" description="VALUE_TRUE" />
   <value enum="VALUE1/32" description="VALUE_VALUE1_32" />
   <value enum="WORST" description="VALUE_WORST" />
  </field>
  <field number="236" name="Yield" type="PERCENTAGE" />
  <field number="237" name="TotalTakedown" type="AMT" />
  <field number="238" name="Concession" type="AMT" />
  <field number="239" name="RepoCollateralSecurityType" type="STRING" />
  <field number="240" name="RedemptionDate" type="LOCALMKTDATE" />
  <field number="241" name="UnderlyingCouponPaymentDate" type="LOCALMKTDATE" />
  <field number="242" name="UnderlyingIssueDate" type="LOCALMKTDATE" />
  <field number="243" name="UnderlyingRepoCollateralSecurityType" type="STRING" />
  <field number="244" name="UnderlyingRepurchaseTerm" type="INT" />
  <field number="245" name="UnderlyingRepurchaseRate" type="PERCENTAGE" />
  <field number="246" name="UnderlyingFactor" type="FLOAT" />
  <field number="247" name="UnderlyingRedemptionDate" type="LOCALMKTDATE" />
  <field number="248" name="LegCouponPaymentDate" type="LOCALMKTDATE" />
  <field number="249" name="LegIssueDate" type="LOCALMKTDATE" />
  <field number="250" name="LegRepoCollateralSecurityType" type="STRING" />
  <field number="251" name="LegRepurchaseTerm" type="INT" />
  <field number="252" name="LegRepurchaseRate" type="PERCENTAGE" />
  <field number="253" name="LegFactor" type="FLOAT" />
  <field number="254" name="LegRedemptionDate" type="LOCALMKTDATE" />
  <field number="255" name="CreditRating" type="STRING" />
  <field number="256" name="UnderlyingCreditRating" type="STRING" />
  <field number="257" name="LegCreditRating" type="STRING" />
  <field number="258" name="TradedFlatSwitch" type="BOOLEAN" />
  <field number="259" name="BasisFeatureDate" type="LOCALMKTDATE" />
  <field number="260" name="BasisFeaturePrice" type="PRICE" />
  <field number="262" name="MDReqID" type="STRING" />
  <field number="263" name="SubscriptionRequestType" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="264" name="MarketDepth" type="INT" />
  <field number="265" name="MDUpdateType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="266" name="AggregatedBook" type="BOOLEAN" />
  <field number="267" name="NoMDEntryTypes" type="NUMINGROUP" />
  <field number="268" name="NoMDEntries" type="NUMINGROUP" />
  <field number="269" name="MDEntryType" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
  </field>
  <field number="270" name="MDEntryPx" type="PRICE" />
  <field number="271" name="MDEntrySize" type="QTY" />
  <field number="272" name="MDEntryDate" type="UTCDATEONLY" />
  <field number="273" name="MDEntryTime" type="UTCTIMEONLY" />
  <field number="274" name="TickDirection" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="275" name="MDMkt" type="EXCHANGE" />
  <field number="276" name="QuoteCondition" type="MULTIPLEVALUESTRING">
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="F" description="VALUE_F" />
   <value enum="G" description="VALUE_G" />
   <value enum="H" description="VALUE_H" />
   <value enum="I" description="VALUE_I" />
  </field>
  <field number="277" name="TradeCondition" type="MULTIPLEVALUESTRING">
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="F" description="VALUE_F" />
   <value enum="G" description="VALUE_G" />
   <value enum="H" description="VALUE_H" />
   <value enum="I" description="VALUE_I" />
   <value enum="J" description="VALUE_J" />
   <value enum="K" description="VALUE_K" />
   <value enum="L" description="VALUE_L" />
   <value enum="M" description="VALUE_M" />
   <value enum="N" description="VALUE_N" />
   <value enum="P" description="VALUE_P" />
   <value enum="Q" description="VALUE_Q" />
   <value enum="R" description="VALUE_R" />
  </field>
  <field number="278" name="MDEntryID" type="STRING" />
  <field number="279" name="MDUpdateAction" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="280" name="MDEntryRefID" type="STRING" />
  <field number="281" name="MDReqRejReason" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
  </field>
  <field number="282" name="MDEntryOriginator" type="STRING" />
  <field number="283" name="LocationID" type="STRING" />
  <field number="284" name="DeskID" type="STRING" />
  <field number="285" name="DeleteReason" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="286" name="OpenCloseSettlFlag" type="MULTIPLEVALUESTRING">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
  </field>
  <field number="287" name="SellerDays" type="INT" />
  <field number="288" name="MDEntryBuyer" type="STRING" />
  <field number="289" name="MDEntrySeller" type="STRING" />
  <field number="290" name="MDEntryPositionNo" type="INT" />
  <field number="291" name="FinancialStatus" type="MULTIPLEVALUESTRING">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="292" name="CorporateAction" type="MULTIPLEVALUESTRING">
   <value enum="A" description="VALUE_A" />
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
  </field>
  <field number="293" name="DefBidSize" type="QTY" />
  <field number="294" name="DefOfferSize" type="QTY" />
  <field number="295" name="NoQuoteEntries" type="NUMINGROUP" />
  <field number="296" name="NoQuoteSets" type="NUMINGROUP" />
  <field number="297" name="QuoteStatus" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
   <value enum="12" description="VALUE_12" />
   <value enum="13" description="VALUE_13" />
   <value enum="14" description="VALUE_14" />
   <value enum="15" description="VALUE_15" />
  </field>
  <field number="298" name="QuoteCancelType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
  </field>
  <field number="299" name="QuoteEntryID" type="STRING" />
  <field number="300" name="QuoteRejectReason" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="301" name="QuoteResponseLevel" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="302" name="QuoteSetID" type="STRING" />
  <field number="303" name="QuoteRequestType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="304" name="TotNoQuoteEntries" type="INT" />
  <field number="305" name="UnderlyingSecurityIDSource" type="STRING" />
  <field number="306" name="UnderlyingIssuer" type="STRING" />
  <field number="307" name="UnderlyingSecurityDesc" type="STRING" />
  <field number="308" name="UnderlyingSecurityExchange" type="EXCHANGE" />
  <field number="309" name="UnderlyingSecurityID" type="STRING" />
  <field number="310" name="UnderlyingSecurityType" type="STRING" />
  <field number="311" name="UnderlyingSymbol" type="STRING" />
  <field number="312" name="UnderlyingSymbolSfx" type="STRING" />
  <field number="313" name="UnderlyingMaturityMonthYear" type="MONTHYEAR" />
  <field number="315" name="UnderlyingPutOrCall" type="INT" />
  <field number="316" name="UnderlyingStrikePrice" type="PRICE" />
  <field number="317" name="UnderlyingOptAttribute" type="CHAR" />
  <field number="318" name="UnderlyingCurrency" type="CURRENCY" />
  <field number="320" name="SecurityReqID" type="STRING" />
  <field number="321" name="SecurityRequestType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="322" name="SecurityResponseID" type="STRING" />
  <field number="323" name="SecurityResponseType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
  </field>
  <field number="325" name="UnsolicitedIndicator" type="BOOLEAN" />
  <field number="335" name="TradSesReqID" type="STRING" />
  <field number="336" name="TradingSessionID" type="STRING" />
  <field number="337" name="ContraTrader" type="STRING" />
  <field number="338" name="TradSesMethod" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="339" name="TradSesMode" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="340" name="TradSesStatus" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
  </field>
  <field number="341" name="TradSesStartTime" type="UTCTIMESTAMP" />
  <field number="342" name="TradSesOpenTime" type="UTCTIMESTAMP" />
  <field number="343" name="TradSesPreCloseTime" type="UTCTIMESTAMP" />
  <field number="344" name="TradSesCloseTime" type="UTCTIMESTAMP" />
  <field number="345" name="TradSesEndTime" type="UTCTIMESTAMP" />
  <field number="346" name="NumberOfOrders" type="INT" />
  <field number="347" name="MessageEncoding" type="STRING">
   <value enum="ISO-2022-JP" description="VALUE_ISO_2022_JP" />
   <value enum="EUC-JP" description="VALUE_EUC_JP" />
   <value enum="Shift_JIS" description="VALUE_Shift_JIS" />
   <value enum="UTF-8" description="VALUE_UTF_8" />
  </field>
  <field number="348" name="EncodedIssuerLen" type="LENGTH" />
  <field number="349" name="EncodedIssuer" type="DATA" />
  <field number="350" name="EncodedSecurityDescLen" type="LENGTH" />
  <field number="351" name="EncodedSecurityDesc" type="DATA" />
  <field number="354" name="EncodedTextLen" type="LENGTH" />
  <field number="355" name="EncodedText" type="DATA" />
  <field number="362" name="EncodedUnderlyingIssuerLen" type="LENGTH" />
  <field number="363" name="EncodedUnderlyingIssuer" type="DATA" />
  <field number="364" name="EncodedUnderlyingSecurityDescLen" type="LENGTH" />
  <field number="365" name="EncodedUnderlyingSecurityDesc" type="DATA" />
  <field number="367" name="QuoteSetValidUntilTime" type="UTCTIMESTAMP" />
  <field number="368" name="QuoteEntryRejectReason" type="INT" />
  <field number="369" name="LastMsgSeqNumProcessed" type="SEQNUM" />
  <field number="371" name="RefTagID" type="INT" />
  <field number="372" name="RefMsgType" type="STRING" />
  <field number="373" name="SessionRejectReason" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
   <value enum="12" description="VALUE_12" />
   <value enum="13" description="VALUE_13" />
   <value enum="14" description="VALUE_14" />
   <value enum="15" description="VALUE_15" />
   <value enum="16" description="VALUE_16" />
   <value enum="17" description="VALUE_17" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="375" name="ContraBroker" type="STRING" />
  <field number="376" name="ComplianceID" type="STRING" />
  <field number="377" name="SolicitedFlag" type="BOOLEAN" />
  <field number="378" name="ExecRestatementReason" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="379" name="BusinessRejectRefID" type="STRING" />
  <field number="380" name="BusinessRejectReason" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
  </field>
  <field number="381" name="GrossTradeAmt" type="AMT" />
  <field number="382" name="NoContraBrokers" type="NUMINGROUP" />
  <field number="383" name="MaxMessageSize" type="LENGTH" />
  <field number="384" name="NoMsgTypes" type="NUMINGROUP" />
  <field number="385" name="MsgDirection" type="CHAR">
   <value enum="S" description="VALUE_S" />
   <value enum="R" description="VALUE_R" />
  </field>
  <field number="386" name="NoTradingSessions" type="NUMINGROUP" />
  <field number="387" name="TotalVolumeTraded" type="QTY" />
  <field number="388" name="DiscretionInst" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
  </field>
  <field number="389" name="DiscretionOffsetValue" type="FLOAT" />
  <field number="393" name="TotNoRelatedSym" type="INT" />
  <field number="423" name="PriceType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
  </field>
  <field number="424" name="DayOrderQty" type="QTY" />
  <field number="425" name="DayCumQty" type="QTY" />
  <field number="426" name="DayAvgPx" type="PRICE" />
  <field number="427" name="GTBookingInst" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="432" name="ExpireDate" type="LOCALMKTDATE" />
  <field number="434" name="CxlRejResponseTo" type="CHAR">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="435" name="UnderlyingCouponRate" type="PERCENTAGE" />
  <field number="436" name="UnderlyingContractMultiplier" type="FLOAT" />
  <field number="437" name="ContraTradeQty" type="QTY" />
  <field number="438" name="ContraTradeTime" type="UTCTIMESTAMP" />
  <field number="442" name="MultiLegReportingType" type="CHAR">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="447" name="PartyIDSource" type="CHAR">
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="F" description="VALUE_F" />
   <value enum="G" description="VALUE_G" />
   <value enum="H" description="VALUE_H" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="A" description="VALUE_A" />
   <value enum="I" description="VALUE_I" />
  </field>
  <field number="448" name="PartyID" type="STRING" />
  <field number="451" name="NetChgPrevDay" type="PRICEOFFSET" />
  <field number="452" name="PartyRole" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
   <value enum="12" description="VALUE_12" />
   <value enum="13" description="VALUE_13" />
   <value enum="14" description="VALUE_14" />
   <value enum="15" description="VALUE_15" />
   <value enum="16" description="VALUE_16" />
   <value enum="17" description="VALUE_17" />
   <value enum="18" description="VALUE_18" />
   <value enum="19" description="VALUE_19" />
   <value enum="20" description="VALUE_20" />
   <value enum="21" description="VALUE_21" />
   <value enum="22" description="VALUE_22" />
   <value enum="24" description="VALUE_24" />
   <value enum="25" description="VALUE_25" />
   <value enum="26" description="VALUE_26" />
   <value enum="27" description="VALUE_27" />
   <value enum="28" description="VALUE_28" />
   <value enum="29" description="VALUE_29" />
   <value enum="30" description="VALUE_30" />
   <value enum="31" description="VALUE_31" />
   <value enum="32" description="VALUE_32" />
   <value enum="33" description="VALUE_33" />
   <value enum="34" description="VALUE_34" />
   <value enum="35" description="VALUE_35" />
   <value enum="36" description="VALUE_36" />
   <value enum="37" description="VALUE_37" />
   <value enum="38" description="VALUE_38" />
  </field>
  <field number="453" name="NoPartyIDs" type="NUMINGROUP" />
  <field number="454" name="NoSecurityAltID" type="NUMINGROUP" />
  <field number="455" name="SecurityAltID" type="STRING" />
  <field number="456" name="SecurityAltIDSource" type="STRING" />
  <field number="457" name="NoUnderlyingSecurityAltID" type="NUMINGROUP" />
  <field number="458" name="UnderlyingSecurityAltID" type="STRING" />
  <field number="459" name="UnderlyingSecurityAltIDSource" type="STRING" />
  <field number="460" name="Product" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
   <value enum="12" description="VALUE_12" />
   <value enum="13" description="VALUE_13" />
  </field>
  <field number="461" name="CFICode" type="STRING" />
  <field number="462" name="UnderlyingProduct" type="INT" />
  <field number="463" name="UnderlyingCFICode" type="STRING" />
  <field number="464" name="TestMessageIndicator" type="BOOLEAN" />
  <field number="467" name="IndividualAllocID" type="STRING" />
  <field number="468" name="RoundingDirection" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="469" name="RoundingModulus" type="FLOAT" />
  <field number="470" name="CountryOfIssue" type="COUNTRY" />
  <field number="471" name="StateOrProvinceOfIssue" type="STRING" />
  <field number="472" name="LocaleOfIssue" type="STRING" />
  <field number="479" name="CommCurrency" type="CURRENCY" />
  <field number="480" name="CancellationRights" type="CHAR">
   <value enum="Y" description="VALUE_Y" />
   <value enum="N" description="VALUE_N" />
   <value enum="M" description="VALUE_M" />
   <value enum="O" description="VALUE_O" />
  </field>
  <field number="481" name="MoneyLaunderingStatus" type="CHAR">
   <value enum="Y" description="VALUE_Y" />
   <value enum="N" description="VALUE_N" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="483" name="TransBkdTime" type="UTCTIMESTAMP" />
  <field number="484" name="ExecPriceType" type="CHAR">
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="D" description="VALUE_D" />
   <value enum="E" description="VALUE_E" />
   <value enum="O" description="VALUE_O" />
   <value enum="P" description="VALUE_P" />
   <value enum="Q" description="VALUE_Q" />
   <value enum="S" description="VALUE_S" />
  </field>
  <field number="485" name="ExecPriceAdjustment" type="FLOAT" />
  <field number="494" name="Designation" type="STRING" />
  <field number="497" name="FundRenewWaiv" type="CHAR">
   <value enum="Y" description="VALUE_Y" />
   <value enum="N" description="VALUE_N" />
  </field>
  <field number="513" name="RegistID" type="STRING" />
  <field number="515" name="ExecValuationPoint" type="UTCTIMESTAMP" />
  <field number="516" name="OrderPercent" type="PERCENTAGE" />
  <field number="518" name="NoContAmts" type="NUMINGROUP" />
  <field number="519" name="ContAmtType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
   <value enum="12" description="VALUE_12" />
   <value enum="13" description="VALUE_13" />
   <value enum="14" description="VALUE_14" />
   <value enum="15" description="VALUE_15" />
  </field>
  <field number="520" name="ContAmtValue" type="FLOAT" />
  <field number="521" name="ContAmtCurr" type="CURRENCY" />
  <field number="523" name="PartySubID" type="STRING" />
  <field number="524" name="NestedPartyID" type="STRING" />
  <field number="525" name="NestedPartyIDSource" type="CHAR" />
  <field number="526" name="SecondaryClOrdID" type="STRING" />
  <field number="527" name="SecondaryExecID" type="STRING" />
  <field number="528" name="OrderCapacity" type="CHAR">
   <value enum="A" description="VALUE_A" />
   <value enum="G" description="VALUE_G" />
   <value enum="I" description="VALUE_I" />
   <value enum="P" description="VALUE_P" />
   <value enum="R" description="VALUE_R" />
   <value enum="W" description="VALUE_W" />
  </field>
  <field number="529" name="OrderRestrictions" type="MULTIPLEVALUESTRING">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="A" description="VALUE_A" />
  </field>
  <field number="530" name="MassCancelRequestType" type="CHAR">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
  </field>
  <field number="531" name="MassCancelResponse" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
  </field>
  <field number="532" name="MassCancelRejectReason" type="STRING">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="533" name="TotalAffectedOrders" type="INT" />
  <field number="534" name="NoAffectedOrders" type="NUMINGROUP" />
  <field number="535" name="AffectedOrderID" type="STRING" />
  <field number="536" name="AffectedSecondaryOrderID" type="STRING" />
  <field number="537" name="QuoteType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="538" name="NestedPartyRole" type="INT" />
  <field number="539" name="NoNestedPartyIDs" type="NUMINGROUP" />
  <field number="541" name="MaturityDate" type="LOCALMKTDATE" />
  <field number="542" name="UnderlyingMaturityDate" type="LOCALMKTDATE" />
  <field number="543" name="InstrRegistry" type="STRING" />
  <field number="544" name="CashMargin" type="CHAR">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="545" name="NestedPartySubID" type="STRING" />
  <field number="546" name="Scope" type="MULTIPLEVALUESTRING">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="547" name="MDImplicitDelete" type="BOOLEAN" />
  <field number="548" name="CrossID" type="STRING" />
  <field number="549" name="CrossType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
  </field>
  <field number="550" name="CrossPrioritization" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="551" name="OrigCrossID" type="STRING" />
  <field number="552" name="NoSides" type="NUMINGROUP">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="553" name="Username" type="STRING" />
  <field number="554" name="Password" type="STRING" />
  <field number="555" name="NoLegs" type="NUMINGROUP" />
  <field number="556" name="LegCurrency" type="CURRENCY" />
  <field number="559" name="SecurityListRequestType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
  </field>
  <field number="560" name="SecurityRequestResult" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
  </field>
  <field number="561" name="RoundLot" type="QTY" />
  <field number="562" name="MinTradeVol" type="QTY" />
  <field number="564" name="LegPositionEffect" type="CHAR" />
  <field number="565" name="LegCoveredOrUncovered" type="INT" />
  <field number="566" name="LegPrice" type="PRICE" />
  <field number="567" name="TradSesStatusRejReason" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="581" name="AccountType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
  </field>
  <field number="582" name="CustOrderCapacity" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
  </field>
  <field number="583" name="ClOrdLinkID" type="STRING" />
  <field number="584" name="MassStatusReqID" type="STRING" />
  <field number="585" name="MassStatusReqType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
  </field>
  <field number="586" name="OrigOrdModTime" type="UTCTIMESTAMP" />
  <field number="587" name="LegSettlType" type="CHAR" />
  <field number="588" name="LegSettlDate" type="LOCALMKTDATE" />
  <field number="589" name="DayBookingInst" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="590" name="BookingUnit" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="591" name="PreallocMethod" type="CHAR">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="592" name="UnderlyingCountryOfIssue" type="COUNTRY" />
  <field number="593" name="UnderlyingStateOrProvinceOfIssue" type="STRING" />
  <field number="594" name="UnderlyingLocaleOfIssue" type="STRING" />
  <field number="595" name="UnderlyingInstrRegistry" type="STRING" />
  <field number="596" name="LegCountryOfIssue" type="COUNTRY" />
  <field number="597" name="LegStateOrProvinceOfIssue" type="STRING" />
  <field number="598" name="LegLocaleOfIssue" type="STRING" />
  <field number="599" name="LegInstrRegistry" type="STRING" />
  <field number="600" name="LegSymbol" type="STRING" />
  <field number="601" name="LegSymbolSfx" type="STRING" />
  <field number="602" name="LegSecurityID" type="STRING" />
  <field number="603" name="LegSecurityIDSource" type="STRING" />
  <field number="604" name="NoLegSecurityAltID" type="NUMINGROUP" />
  <field number="605" name="LegSecurityAltID" type="STRING" />
  <field number="606" name="LegSecurityAltIDSource" type="STRING" />
  <field number="607" name="LegProduct" type="INT" />
  <field number="608" name="LegCFICode" type="STRING" />
  <field number="609" name="LegSecurityType" type="STRING" />
  <field number="610" name="LegMaturityMonthYear" type="MONTHYEAR" />
  <field number="611" name="LegMaturityDate" type="LOCALMKTDATE" />
  <field number="612" name="LegStrikePrice" type="PRICE" />
  <field number="613" name="LegOptAttribute" type="CHAR" />
  <field number="614" name="LegContractMultiplier" type="FLOAT" />
  <field number="615" name="LegCouponRate" type="PERCENTAGE" />
  <field number="616" name="LegSecurityExchange" type="EXCHANGE" />
  <field number="617" name="LegIssuer" type="STRING" />
  <field number="618" name="EncodedLegIssuerLen" type="LENGTH" />
  <field number="619" name="EncodedLegIssuer" type="DATA" />
  <field number="620" name="LegSecurityDesc" type="STRING" />
  <field number="621" name="EncodedLegSecurityDescLen" type="LENGTH" />
  <field number="622" name="EncodedLegSecurityDesc" type="DATA" />
  <field number="623" name="LegRatioQty" type="FLOAT" />
  <field number="624" name="LegSide" type="CHAR" />
  <field number="625" name="TradingSessionSubID" type="STRING" />
  <field number="627" name="NoHops" type="NUMINGROUP" />
  <field number="628" name="HopCompID" type="STRING" />
  <field number="629" name="HopSendingTime" type="UTCTIMESTAMP" />
  <field number="630" name="HopRefID" type="SEQNUM" />
  <field number="631" name="MidPx" type="PRICE" />
  <field number="632" name="BidYield" type="PERCENTAGE" />
  <field number="633" name="MidYield" type="PERCENTAGE" />
  <field number="634" name="OfferYield" type="PERCENTAGE" />
  <field number="635" name="ClearingFeeIndicator" type="STRING">
   <value enum="B" description="VALUE_B" />
   <value enum="C" description="VALUE_C" />
   <value enum="E" description="VALUE_E" />
   <value enum="F" description="VALUE_F" />
   <value enum="H" description="VALUE_H" />
   <value enum="I" description="VALUE_I" />
   <value enum="L" description="VALUE_L" />
   <value enum="M" description="VALUE_M" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="9" description="VALUE_9" />
  </field>
  <field number="636" name="WorkingIndicator" type="BOOLEAN" />
  <field number="637" name="LegLastPx" type="PRICE" />
  <field number="638" name="PriorityIndicator" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="639" name="PriceImprovement" type="PRICEOFFSET" />
  <field number="640" name="Price2" type="PRICE" />
  <field number="641" name="LastForwardPoints2" type="PRICEOFFSET" />
  <field number="642" name="BidForwardPoints2" type="PRICEOFFSET" />
  <field number="643" name="OfferForwardPoints2" type="PRICEOFFSET" />
  <field number="644" name="RFQReqID" type="STRING" />
  <field number="645" name="MktBidPx" type="PRICE" />
  <field number="646" name="MktOfferPx" type="PRICE" />
  <field number="647" name="MinBidSize" type="QTY" />
  <field number="648" name="MinOfferSize" type="QTY" />
  <field number="649" name="QuoteStatusReqID" type="STRING" />
  <field number="651" name="UnderlyingLastPx" type="PRICE" />
  <field number="652" name="UnderlyingLastQty" type="QTY" />
  <field number="654" name="LegRefID" type="STRING" />
  <field number="655" name="ContraLegRefID" type="STRING" />
  <field number="656" name="SettlCurrBidFxRate" type="FLOAT" />
  <field number="657" name="SettlCurrOfferFxRate" type="FLOAT" />
  <field number="658" name="QuoteRequestRejectReason" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="659" name="SideComplianceID" type="STRING" />
  <field number="660" name="AcctIDSource" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="661" name="AllocAcctIDSource" type="INT" />
  <field number="662" name="BenchmarkPrice" type="PRICE" />
  <field number="663" name="BenchmarkPriceType" type="INT" />
  <field number="667" name="ContractSettlMonth" type="MONTHYEAR" />
  <field number="668" name="DeliveryForm" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="669" name="LastParPx" type="PRICE" />
  <field number="676" name="LegBenchmarkCurveCurrency" type="CURRENCY" />
  <field number="677" name="LegBenchmarkCurveName" type="STRING" />
  <field number="678" name="LegBenchmarkCurvePoint" type="STRING" />
  <field number="679" name="LegBenchmarkPrice" type="PRICE" />
  <field number="680" name="LegBenchmarkPriceType" type="INT" />
  <field number="681" name="LegBidPx" type="PRICE" />
  <field number="683" name="NoLegStipulations" type="NUMINGROUP" />
  <field number="684" name="LegOfferPx" type="PRICE" />
  <field number="686" name="LegPriceType" type="INT" />
  <field number="687" name="LegQty" type="QTY" />
  <field number="688" name="LegStipulationType" type="STRING" />
  <field number="689" name="LegStipulationValue" type="STRING" />
  <field number="690" name="LegSwapType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
  </field>
  <field number="691" name="Pool" type="STRING" />
  <field number="692" name="QuotePriceType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
  </field>
  <field number="693" name="QuoteRespID" type="STRING" />
  <field number="695" name="QuoteQualifier" type="CHAR" />
  <field number="696" name="YieldRedemptionDate" type="LOCALMKTDATE" />
  <field number="697" name="YieldRedemptionPrice" type="PRICE" />
  <field number="698" name="YieldRedemptionPriceType" type="INT" />
  <field number="699" name="BenchmarkSecurityID" type="STRING" />
  <field number="701" name="YieldCalcDate" type="LOCALMKTDATE" />
  <field number="711" name="NoUnderlyings" type="NUMINGROUP" />
  <field number="735" name="NoQuoteQualifiers" type="NUMINGROUP" />
  <field number="736" name="AllocSettlCurrency" type="CURRENCY" />
  <field number="738" name="InterestAtMaturity" type="AMT" />
  <field number="739" name="LegDatedDate" type="LOCALMKTDATE" />
  <field number="740" name="LegPool" type="STRING" />
  <field number="761" name="BenchmarkSecurityIDSource" type="STRING" />
  <field number="762" name="SecuritySubType" type="STRING" />
  <field number="763" name="UnderlyingSecuritySubType" type="STRING" />
  <field number="764" name="LegSecuritySubType" type="STRING" />
  <field number="775" name="BookingType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="788" name="TerminationType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
  </field>
  <field number="789" name="NextExpectedMsgSeqNum" type="SEQNUM" />
  <field number="790" name="OrdStatusReqID" type="STRING" />
  <field number="797" name="CopyMsgIndicator" type="BOOLEAN" />
  <field number="802" name="NoPartySubIDs" type="NUMINGROUP" />
  <field number="803" name="PartySubIDType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
   <value enum="12" description="VALUE_12" />
   <value enum="13" description="VALUE_13" />
   <value enum="14" description="VALUE_14" />
   <value enum="15" description="VALUE_15" />
   <value enum="16" description="VALUE_16" />
   <value enum="17" description="VALUE_17" />
   <value enum="18" description="VALUE_18" />
   <value enum="19" description="VALUE_19" />
   <value enum="20" description="VALUE_20" />
   <value enum="21" description="VALUE_21" />
   <value enum="22" description="VALUE_22" />
   <value enum="23" description="VALUE_23" />
   <value enum="24" description="VALUE_24" />
   <value enum="25" description="VALUE_25" />
   <value enum="26" description="VALUE_26" />
  </field>
  <field number="804" name="NoNestedPartySubIDs" type="NUMINGROUP" />
  <field number="805" name="NestedPartySubIDType" type="INT" />
  <field number="810" name="UnderlyingPx" type="PRICE" />
  <field number="811" name="PriceDelta" type="FLOAT" />
  <field number="812" name="ApplQueueMax" type="INT" />
  <field number="813" name="ApplQueueDepth" type="INT" />
  <field number="814" name="ApplQueueResolution" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="815" name="ApplQueueAction" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="816" name="NoAltMDSource" type="NUMINGROUP" />
  <field number="817" name="AltMDSourceID" type="STRING" />
  <field number="827" name="ExpirationCycle" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="835" name="PegMoveType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="836" name="PegOffsetType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="837" name="PegLimitType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="838" name="PegRoundDirection" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="839" name="PeggedPrice" type="PRICE" />
  <field number="840" name="PegScope" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
  </field>
  <field number="841" name="DiscretionMoveType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="842" name="DiscretionOffsetType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="843" name="DiscretionLimitType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="844" name="DiscretionRoundDirection" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="845" name="DiscretionPrice" type="PRICE" />
  <field number="846" name="DiscretionScope" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
  </field>
  <field number="847" name="TargetStrategy" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="848" name="TargetStrategyParameters" type="STRING" />
  <field number="849" name="ParticipationRate" type="PERCENTAGE" />
  <field number="850" name="TargetStrategyPerformance" type="FLOAT" />
  <field number="851" name="LastLiquidityInd" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="854" name="QtyType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
  </field>
  <field number="864" name="NoEvents" type="NUMINGROUP" />
  <field number="865" name="EventType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="866" name="EventDate" type="LOCALMKTDATE" />
  <field number="867" name="EventPx" type="PRICE" />
  <field number="868" name="EventText" type="STRING" />
  <field number="869" name="PctAtRisk" type="PERCENTAGE" />
  <field number="870" name="NoInstrAttrib" type="NUMINGROUP" />
  <field number="871" name="InstrAttribType" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
   <value enum="4" description="VALUE_4" />
   <value enum="5" description="VALUE_5" />
   <value enum="6" description="VALUE_6" />
   <value enum="7" description="VALUE_7" />
   <value enum="8" description="VALUE_8" />
   <value enum="9" description="VALUE_9" />
   <value enum="10" description="VALUE_10" />
   <value enum="11" description="VALUE_11" />
   <value enum="12" description="VALUE_12" />
   <value enum="13" description="VALUE_13" />
   <value enum="14" description="VALUE_14" />
   <value enum="15" description="VALUE_15" />
   <value enum="16" description="VALUE_16" />
   <value enum="17" description="VALUE_17" />
   <value enum="18" description="VALUE_18" />
   <value enum="19" description="VALUE_19" />
   <value enum="20" description="VALUE_20" />
   <value enum="21" description="VALUE_21" />
   <value enum="22" description="VALUE_22" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="872" name="InstrAttribValue" type="STRING" />
  <field number="873" name="DatedDate" type="LOCALMKTDATE" />
  <field number="874" name="InterestAccrualDate" type="LOCALMKTDATE" />
  <field number="875" name="CPProgram" type="INT">
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="99" description="VALUE_99" />
  </field>
  <field number="876" name="CPRegType" type="STRING" />
  <field number="877" name="UnderlyingCPProgram" type="STRING" />
  <field number="878" name="UnderlyingCPRegType" type="STRING" />
  <field number="879" name="UnderlyingQty" type="QTY" />
  <field number="882" name="UnderlyingDirtyPrice" type="PRICE" />
  <field number="883" name="UnderlyingEndPrice" type="PRICE" />
  <field number="884" name="UnderlyingStartValue" type="AMT" />
  <field number="885" name="UnderlyingCurrentValue" type="AMT" />
  <field number="886" name="UnderlyingEndValue" type="AMT" />
  <field number="887" name="NoUnderlyingStips" type="NUMINGROUP" />
  <field number="888" name="UnderlyingStipType" type="STRING" />
  <field number="889" name="UnderlyingStipValue" type="STRING" />
  <field number="891" name="MiscFeeBasis" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
  </field>
  <field number="893" name="LastFragment" type="BOOLEAN" />
  <field number="898" name="MarginRatio" type="PERCENTAGE" />
  <field number="911" name="TotNumReports" type="INT" />
  <field number="912" name="LastRptRequested" type="BOOLEAN" />
  <field number="913" name="AgreementDesc" type="STRING" />
  <field number="914" name="AgreementID" type="STRING" />
  <field number="915" name="AgreementDate" type="LOCALMKTDATE" />
  <field number="916" name="StartDate" type="LOCALMKTDATE" />
  <field number="917" name="EndDate" type="LOCALMKTDATE" />
  <field number="918" name="AgreementCurrency" type="CURRENCY" />
  <field number="919" name="DeliveryType" type="INT">
   <value enum="0" description="VALUE_0" />
   <value enum="1" description="VALUE_1" />
   <value enum="2" description="VALUE_2" />
   <value enum="3" description="VALUE_3" />
  </field>
  <field number="920" name="EndAccruedInterestAmt" type="AMT" />
  <field number="921" name="StartCash" type="AMT" />
  <field number="922" name="EndCash" type="AMT" />
  <field number="941" name="UnderlyingStrikeCurrency" type="CURRENCY" />
  <field number="942" name="LegStrikeCurrency" type="CURRENCY" />
  <field number="943" name="TimeBracket" type="STRING" />
  <field number="947" name="StrikeCurrency" type="CURRENCY" />
  <field number="955" name="LegContractSettlMonth" type="MONTHYEAR" />
  <field number="956" name="LegInterestAccrualDate" type="LOCALMKTDATE" />
  <field number="1017" name="LegOptionRatio" type="FLOAT" />
  <field number="8000" name="SelfMatchPreventionInstruction" type="CHAR">
   <value enum="O" description="VALUE_O" />
   <value enum="N" description="VALUE_N" />
  </field>
  <field number="8013" name="CancelOnDisconnect" type="BOOLEAN" />
  <field number="9773" name="MMProtectionReset" type="BOOLEAN" />
 </fields>
</fix>
