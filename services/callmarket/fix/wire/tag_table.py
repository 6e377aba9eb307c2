"""The number, name, type and values of each tag in `layout_table`. Those past 956 are ours."""

LAST_STANDARD = 956
# Numbers below that which FIX 4.4 has dropped, or never had.
UNUSED = """
    20 24 46 47 51 76 86 92 101 105 109 125 166 173 174 175 176 177 178 179 180 181 182 183 184 185
    186 187 204 205 219 261 314 319 370 439 440 449 450 465 653 685 809 831
"""

# Each field that may hold any byte, by the tag that gives its length. Those of every message type.
DATA_AFTER = {
    90: 91, 93: 89, 95: 96, 212: 213, 348: 349, 350: 351, 352: 353, 354: 355, 356: 357, 358: 359,
    360: 361, 362: 363, 364: 365, 445: 446, 618: 619, 621: 622,
}  # fmt: skip

BY_TYPE = {
    "AMT": """
        12:Commission 118:NetMoney 119:SettlCurrAmt 137:MiscFeeAmt 159:AccruedInterestAmt
        237:TotalTakedown 238:Concession 381:GrossTradeAmt 738:InterestAtMaturity
        884:UnderlyingStartValue 885:UnderlyingCurrentValue 886:UnderlyingEndValue
        920:EndAccruedInterestAmt 921:StartCash 922:EndCash
    """,
    "BOOLEAN": """
        43:PossDupFlag 97:PossResend 113:ReportToExch 114:LocateReqd 121:ForexReq 123:GapFillFlag
        141:ResetSeqNumFlag 258:TradedFlatSwitch 266:AggregatedBook 325:UnsolicitedIndicator
        377:SolicitedFlag 464:TestMessageIndicator 547:MDImplicitDelete 636:WorkingIndicator
        797:CopyMsgIndicator 893:LastFragment 912:LastRptRequested 8013:CancelOnDisconnect
        9773:MMProtectionReset
    """,
    "CHAR": """
        13:CommType 21:HandlInst 29:LastCapacity 39:OrdStatus 40:OrdType 54:Side 59:TimeInForce
        63:SettlType 77:PositionEffect 81:ProcessCode 150:ExecType 156:SettlCurrFxRateCalc
        206:OptAttribute 263:SubscriptionRequestType 269:MDEntryType 274:TickDirection
        279:MDUpdateAction 281:MDReqRejReason 285:DeleteReason 317:UnderlyingOptAttribute
        385:MsgDirection 388:DiscretionInst 434:CxlRejResponseTo 442:MultiLegReportingType
        447:PartyIDSource 468:RoundingDirection 480:CancellationRights 481:MoneyLaunderingStatus
        484:ExecPriceType 497:FundRenewWaiv 525:NestedPartyIDSource 528:OrderCapacity
        530:MassCancelRequestType 531:MassCancelResponse 544:CashMargin 564:LegPositionEffect
        587:LegSettlType 589:DayBookingInst 590:BookingUnit 591:PreallocMethod 613:LegOptAttribute
        624:LegSide 695:QuoteQualifier 8000:SelfMatchPreventionInstruction
    """,
    "COUNTRY": "470:CountryOfIssue 592:UnderlyingCountryOfIssue 596:LegCountryOfIssue",
    "CURRENCY": """
        15:Currency 120:SettlCurrency 138:MiscFeeCurr 220:BenchmarkCurveCurrency
        318:UnderlyingCurrency 479:CommCurrency 521:ContAmtCurr 556:LegCurrency
        676:LegBenchmarkCurveCurrency 736:AllocSettlCurrency 918:AgreementCurrency
        941:UnderlyingStrikeCurrency 942:LegStrikeCurrency 947:StrikeCurrency
    """,
    "DATA": """
        89:Signature 91:SecureData 96:RawData 213:XmlData 349:EncodedIssuer 351:EncodedSecurityDesc
        355:EncodedText 363:EncodedUnderlyingIssuer 365:EncodedUnderlyingSecurityDesc
        619:EncodedLegIssuer 622:EncodedLegSecurityDesc
    """,
    "EXCHANGE": """
        30:LastMkt 100:ExDestination 207:SecurityExchange 275:MDMkt 308:UnderlyingSecurityExchange
        616:LegSecurityExchange
    """,
    "FLOAT": """
        155:SettlCurrFxRate 211:PegOffsetValue 228:Factor 231:ContractMultiplier
        246:UnderlyingFactor 253:LegFactor 389:DiscretionOffsetValue
        436:UnderlyingContractMultiplier 469:RoundingModulus 485:ExecPriceAdjustment
        520:ContAmtValue 614:LegContractMultiplier 623:LegRatioQty 656:SettlCurrBidFxRate
        657:SettlCurrOfferFxRate 811:PriceDelta 850:TargetStrategyPerformance 1017:LegOptionRatio
    """,
    "INT": """
        98:EncryptMethod 102:CxlRejReason 103:OrdRejReason 108:HeartBtInt 157:NumDaysInterest
        201:PutOrCall 203:CoveredOrUncovered 226:RepurchaseTerm 244:UnderlyingRepurchaseTerm
        251:LegRepurchaseTerm 264:MarketDepth 265:MDUpdateType 287:SellerDays 290:MDEntryPositionNo
        297:QuoteStatus 298:QuoteCancelType 300:QuoteRejectReason 301:QuoteResponseLevel
        303:QuoteRequestType 304:TotNoQuoteEntries 315:UnderlyingPutOrCall 321:SecurityRequestType
        323:SecurityResponseType 338:TradSesMethod 339:TradSesMode 340:TradSesStatus
        346:NumberOfOrders 368:QuoteEntryRejectReason 371:RefTagID 373:SessionRejectReason
        378:ExecRestatementReason 380:BusinessRejectReason 393:TotNoRelatedSym 423:PriceType
        427:GTBookingInst 452:PartyRole 460:Product 462:UnderlyingProduct 519:ContAmtType
        533:TotalAffectedOrders 537:QuoteType 538:NestedPartyRole 549:CrossType
        550:CrossPrioritization 559:SecurityListRequestType 560:SecurityRequestResult
        565:LegCoveredOrUncovered 567:TradSesStatusRejReason 581:AccountType 582:CustOrderCapacity
        585:MassStatusReqType 607:LegProduct 638:PriorityIndicator 658:QuoteRequestRejectReason
        660:AcctIDSource 661:AllocAcctIDSource 663:BenchmarkPriceType 668:DeliveryForm
        680:LegBenchmarkPriceType 686:LegPriceType 690:LegSwapType 692:QuotePriceType
        698:YieldRedemptionPriceType 775:BookingType 788:TerminationType 803:PartySubIDType
        805:NestedPartySubIDType 812:ApplQueueMax 813:ApplQueueDepth 814:ApplQueueResolution
        815:ApplQueueAction 827:ExpirationCycle 835:PegMoveType 836:PegOffsetType 837:PegLimitType
        838:PegRoundDirection 840:PegScope 841:DiscretionMoveType 842:DiscretionOffsetType
        843:DiscretionLimitType 844:DiscretionRoundDirection 846:DiscretionScope 847:TargetStrategy
        851:LastLiquidityInd 854:QtyType 865:EventType 871:InstrAttribType 875:CPProgram
        891:MiscFeeBasis 911:TotNumReports 919:DeliveryType
    """,
    "LENGTH": """
        9:BodyLength 90:SecureDataLen 93:SignatureLength 95:RawDataLength 212:XmlDataLen
        348:EncodedIssuerLen 350:EncodedSecurityDescLen 354:EncodedTextLen
        362:EncodedUnderlyingIssuerLen 364:EncodedUnderlyingSecurityDescLen 383:MaxMessageSize
        618:EncodedLegIssuerLen 621:EncodedLegSecurityDescLen
    """,
    "LOCALMKTDATE": """
        64:SettlDate 75:TradeDate 193:SettlDate2 224:CouponPaymentDate 225:IssueDate
        229:TradeOriginationDate 230:ExDate 240:RedemptionDate 241:UnderlyingCouponPaymentDate
        242:UnderlyingIssueDate 247:UnderlyingRedemptionDate 248:LegCouponPaymentDate
        249:LegIssueDate 254:LegRedemptionDate 259:BasisFeatureDate 432:ExpireDate 541:MaturityDate
        542:UnderlyingMaturityDate 588:LegSettlDate 611:LegMaturityDate 696:YieldRedemptionDate
        701:YieldCalcDate 739:LegDatedDate 866:EventDate 873:DatedDate 874:InterestAccrualDate
        915:AgreementDate 916:StartDate 917:EndDate 956:LegInterestAccrualDate
    """,
    "MONTHYEAR": """
        200:MaturityMonthYear 313:UnderlyingMaturityMonthYear 610:LegMaturityMonthYear
        667:ContractSettlMonth 955:LegContractSettlMonth
    """,
    "MULTIPLEVALUESTRING": """
        18:ExecInst 276:QuoteCondition 277:TradeCondition 286:OpenCloseSettlFlag 291:FinancialStatus
        292:CorporateAction 529:OrderRestrictions 546:Scope
    """,
    "NUMINGROUP": """
        33:NoLinesOfText 78:NoAllocs 136:NoMiscFees 146:NoRelatedSym 232:NoStipulations
        267:NoMDEntryTypes 268:NoMDEntries 295:NoQuoteEntries 296:NoQuoteSets 382:NoContraBrokers
        384:NoMsgTypes 386:NoTradingSessions 453:NoPartyIDs 454:NoSecurityAltID
        457:NoUnderlyingSecurityAltID 518:NoContAmts 534:NoAffectedOrders 539:NoNestedPartyIDs
        552:NoSides 555:NoLegs 604:NoLegSecurityAltID 627:NoHops 683:NoLegStipulations
        711:NoUnderlyings 735:NoQuoteQualifiers 802:NoPartySubIDs 804:NoNestedPartySubIDs
        816:NoAltMDSource 864:NoEvents 870:NoInstrAttrib 887:NoUnderlyingStips
    """,
    "PERCENTAGE": """
        158:AccruedInterestRate 223:CouponRate 227:RepurchaseRate 236:Yield
        245:UnderlyingRepurchaseRate 252:LegRepurchaseRate 435:UnderlyingCouponRate 516:OrderPercent
        615:LegCouponRate 632:BidYield 633:MidYield 634:OfferYield 849:ParticipationRate
        869:PctAtRisk 898:MarginRatio
    """,
    "PRICE": """
        6:AvgPx 31:LastPx 44:Price 99:StopPx 132:BidPx 133:OfferPx 140:PrevClosePx 188:BidSpotRate
        190:OfferSpotRate 194:LastSpotRate 202:StrikePrice 260:BasisFeaturePrice 270:MDEntryPx
        316:UnderlyingStrikePrice 426:DayAvgPx 566:LegPrice 612:LegStrikePrice 631:MidPx
        637:LegLastPx 640:Price2 645:MktBidPx 646:MktOfferPx 651:UnderlyingLastPx 662:BenchmarkPrice
        669:LastParPx 679:LegBenchmarkPrice 681:LegBidPx 684:LegOfferPx 697:YieldRedemptionPrice
        810:UnderlyingPx 839:PeggedPrice 845:DiscretionPrice 867:EventPx 882:UnderlyingDirtyPrice
        883:UnderlyingEndPrice
    """,
    "PRICEOFFSET": """
        189:BidForwardPoints 191:OfferForwardPoints 195:LastForwardPoints 218:Spread
        451:NetChgPrevDay 639:PriceImprovement 641:LastForwardPoints2 642:BidForwardPoints2
        643:OfferForwardPoints2
    """,
    "QTY": """
        14:CumQty 32:LastQty 38:OrderQty 80:AllocQty 110:MinQty 111:MaxFloor 134:BidSize
        135:OfferSize 151:LeavesQty 152:CashOrderQty 192:OrderQty2 210:MaxShow 271:MDEntrySize
        293:DefBidSize 294:DefOfferSize 387:TotalVolumeTraded 424:DayOrderQty 425:DayCumQty
        437:ContraTradeQty 561:RoundLot 562:MinTradeVol 647:MinBidSize 648:MinOfferSize
        652:UnderlyingLastQty 687:LegQty 879:UnderlyingQty
    """,
    "SEQNUM": """
        7:BeginSeqNo 16:EndSeqNo 34:MsgSeqNum 36:NewSeqNo 45:RefSeqNum 369:LastMsgSeqNumProcessed
        630:HopRefID 789:NextExpectedMsgSeqNum
    """,
    "STRING": """
        1:Account 8:BeginString 10:CheckSum 11:ClOrdID 17:ExecID 19:ExecRefID 22:SecurityIDSource
        23:IOIID 35:MsgType 37:OrderID 41:OrigClOrdID 48:SecurityID 49:SenderCompID 50:SenderSubID
        55:Symbol 56:TargetCompID 57:TargetSubID 58:Text 65:SymbolSfx 66:ListID 70:AllocID
        79:AllocAccount 106:Issuer 107:SecurityDesc 112:TestReqID 115:OnBehalfOfCompID
        116:OnBehalfOfSubID 117:QuoteID 128:DeliverToCompID 129:DeliverToSubID 131:QuoteReqID
        139:MiscFeeType 142:SenderLocationID 143:TargetLocationID 144:OnBehalfOfLocationID
        145:DeliverToLocationID 148:Headline 167:SecurityType 198:SecondaryOrderID
        221:BenchmarkCurveName 222:BenchmarkCurvePoint 233:StipulationType 234:StipulationValue
        235:YieldType 239:RepoCollateralSecurityType 243:UnderlyingRepoCollateralSecurityType
        250:LegRepoCollateralSecurityType 255:CreditRating 256:UnderlyingCreditRating
        257:LegCreditRating 262:MDReqID 278:MDEntryID 280:MDEntryRefID 282:MDEntryOriginator
        283:LocationID 284:DeskID 288:MDEntryBuyer 289:MDEntrySeller 299:QuoteEntryID 302:QuoteSetID
        305:UnderlyingSecurityIDSource 306:UnderlyingIssuer 307:UnderlyingSecurityDesc
        309:UnderlyingSecurityID 310:UnderlyingSecurityType 311:UnderlyingSymbol
        312:UnderlyingSymbolSfx 320:SecurityReqID 322:SecurityResponseID 335:TradSesReqID
        336:TradingSessionID 337:ContraTrader 347:MessageEncoding 372:RefMsgType 375:ContraBroker
        376:ComplianceID 379:BusinessRejectRefID 448:PartyID 455:SecurityAltID
        456:SecurityAltIDSource 458:UnderlyingSecurityAltID 459:UnderlyingSecurityAltIDSource
        461:CFICode 463:UnderlyingCFICode 467:IndividualAllocID 471:StateOrProvinceOfIssue
        472:LocaleOfIssue 494:Designation 513:RegistID 523:PartySubID 524:NestedPartyID
        526:SecondaryClOrdID 527:SecondaryExecID 532:MassCancelRejectReason 535:AffectedOrderID
        536:AffectedSecondaryOrderID 543:InstrRegistry 545:NestedPartySubID 548:CrossID
        551:OrigCrossID 553:Username 554:Password 583:ClOrdLinkID 584:MassStatusReqID
        593:UnderlyingStateOrProvinceOfIssue 594:UnderlyingLocaleOfIssue 595:UnderlyingInstrRegistry
        597:LegStateOrProvinceOfIssue 598:LegLocaleOfIssue 599:LegInstrRegistry 600:LegSymbol
        601:LegSymbolSfx 602:LegSecurityID 603:LegSecurityIDSource 605:LegSecurityAltID
        606:LegSecurityAltIDSource 608:LegCFICode 609:LegSecurityType 617:LegIssuer
        620:LegSecurityDesc 625:TradingSessionSubID 628:HopCompID 635:ClearingFeeIndicator
        644:RFQReqID 649:QuoteStatusReqID 654:LegRefID 655:ContraLegRefID 659:SideComplianceID
        677:LegBenchmarkCurveName 678:LegBenchmarkCurvePoint 688:LegStipulationType
        689:LegStipulationValue 691:Pool 693:QuoteRespID 699:BenchmarkSecurityID 740:LegPool
        761:BenchmarkSecurityIDSource 762:SecuritySubType 763:UnderlyingSecuritySubType
        764:LegSecuritySubType 790:OrdStatusReqID 817:AltMDSourceID 848:TargetStrategyParameters
        868:EventText 872:InstrAttribValue 876:CPRegType 877:UnderlyingCPProgram
        878:UnderlyingCPRegType 888:UnderlyingStipType 889:UnderlyingStipValue 913:AgreementDesc
        914:AgreementID 943:TimeBracket
    """,
    "UTCDATEONLY": "272:MDEntryDate",
    "UTCTIMEONLY": "273:MDEntryTime",
    "UTCTIMESTAMP": """
        52:SendingTime 60:TransactTime 62:ValidUntilTime 122:OrigSendingTime 126:ExpireTime
        168:EffectiveTime 341:TradSesStartTime 342:TradSesOpenTime 343:TradSesPreCloseTime
        344:TradSesCloseTime 345:TradSesEndTime 367:QuoteSetValidUntilTime 438:ContraTradeTime
        483:TransBkdTime 515:ExecValuationPoint 586:OrigOrdModTime 629:HopSendingTime
    """,
}

CHOICES = {
    13: "1 2 3 4 5 6",
    18: "1 2 3 4 5 6 7 8 9 0 A B C D E F G H I J K L M N O P Q R S U V W X Y Z a b c d e",
    21: "1 2 3",
    22: "1 2 3 4 5 6 7 8 9 A B C D E F G H I J",
    29: "1 2 3 4",
    35: """
        0 1 2 3 4 5 6 7 8 9 A B C D E F G H J K L M N P Q R S T V W X Y Z a b c d e f g h i j k l m
        n n o p q r s t u v w x y z AA AB AC AD AE AF AG AH AI AJ AK AL AM AN AO AP AQ AR AS AT AU
        AV AW AX AY AZ BA BB BC BD BE BF BG BH
    """,
    39: "0 1 2 3 4 6 7 8 9 A B C D E",
    40: "1 2 3 4 6 7 8 9 D E G I J K L M P",
    54: "1 2 3 4 5 6 7 8 9 A B C D E F G",
    59: "0 1 2 3 4 5 6 7",
    63: "0 1 2 3 4 5 6 7 8 9",
    77: "O C R F",
    81: "0 1 2 3 4 5 6",
    98: "0 1 2 3 4 5 6",
    102: "0 1 2 3 4 5 6 99",
    103: "0 1 2 3 4 5 6 7 8 9 10 11 13 14 15 99",
    139: "1 2 3 4 5 6 7 8 9 10 11 12",
    150: "0 3 4 5 6 7 8 9 A B C D E F G H I",
    156: "M D",
    167: """
        EUSUPRA FAC FADN PEF SUPRA CORP CPP CB DUAL EUCORP XLINKD STRUCT YANK FOR CS PS BRADY EUSOV
        TBOND TINT TIPS TCAL TPRN UST USTB TNOTE TBILL REPO FORWARD BUYSELL SECLOAN SECPLEDGE TERM
        RVLV RVLVTRM BRIDGE LOFC SWING DINP DEFLTED WITHDRN REPLACD MATURED AMENDED RETIRED BA BN
        BOX CD CL CP DN EUCD EUCP LQN MTN ONITE PN PZFJ STN TD XCN YCD ABS CMBS CMO IET MBS MIO MPO
        MPP MPT PFAND TBA AN COFO COFP GO MT RAN REV SPCLA SPCLO SPCLT TAN TAXA TECP TRAN VRDN WAR
        MF MLEG NONE FUT OPT
    """,
    201: "0 1",
    203: "0 1",
    233: """
        AMT AUTOREINV BANKQUAL BGNCON COUPON CURRENCY CUSTOMDATE GEOG HAIRCUT INSURED ISSUE ISSUER
        ISSUESIZE LOOKBACK LOT LOTVAR MAT MATURITY MAXSUBS MINQTY MININCR MINDNOM PAYFREQ PIECES
        PMAX PPM PPL PPT PRICE PRICEFREQ PROD PROTECT PURPOSE PXSOURCE RATING REDEMPTION RESTRICTED
        SECTOR SECTYPE STRUCT SUBSFREQ SUBSLEFT TEXT TRDVAR WAC WAL WALA WAM WHOLE YIELD
    """,
    235: """
        AFTERTAX ANNUAL ATISSUE AVGMATURITY BOOK CALL CHANGE CLOSE COMPOUND CURRENT GROSS GOVTEQUIV
        INFLATION INVERSEFLOATER LASTCLOSE LASTMONTH LASTQUARTER LASTYEAR LONGAVGLIFE MARK MATURITY
        NEXTREFUND OPENAVG PUT PREVCLOSE PROCEEDS SEMIANNUAL SHORTAVGLIFE SIMPLE TAXEQUIV TENDER
        TRUE VALUE1/32 WORST
    """,
    263: "0 1 2",
    265: "0 1",
    269: "0 1 2 3 4 5 6 7 8 9 A B C",
    274: "0 1 2 3",
    276: "A B C D E F G H I",
    277: "A B C D E F G H I J K L M N P Q R",
    279: "0 1 2",
    281: "0 1 2 3 4 5 6 7 8 9 A B C",
    285: "0 1",
    286: "0 1 2 3 4 5",
    291: "1 2",
    292: "A B C D E",
    297: "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15",
    298: "1 2 3 4",
    300: "1 2 3 4 5 6 7 8 9 99",
    301: "0 1 2",
    303: "1 2",
    321: "0 1 2 3",
    323: "1 2 5 6",
    338: "1 2 3",
    339: "1 2 3",
    340: "0 1 2 3 4 5 6",
    347: "ISO-2022-JP EUC-JP Shift_JIS UTF-8",
    373: "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 99",
    378: "0 1 2 3 4 5 6 7 8 9 10 99",
    380: "0 1 2 3 4 5 6 7",
    385: "S R",
    388: "0 1 2 3 4 5 6",
    423: "1 2 3 4 5 6 7 8 9 10 11",
    427: "0 1 2",
    434: "1 2",
    442: "1 2 3",
    447: "B C D E F G H 1 2 3 4 5 6 7 8 9 A I",
    452: """
        1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 24 25 26 27 28 29 30 31 32 33 34 35
        36 37 38
    """,
    460: "1 2 3 4 5 6 7 8 9 10 11 12 13",
    468: "0 1 2",
    480: "Y N M O",
    481: "Y N 1 2 3",
    484: "B C D E O P Q S",
    497: "Y N",
    519: "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15",
    528: "A G I P R W",
    529: "1 2 3 4 5 6 7 8 9 A",
    530: "1 2 3 4 5 6 7",
    531: "0 1 2 3 4 5 6 7",
    532: "0 1 2 3 4 5 6 99",
    537: "0 1 2 3",
    544: "1 2 3",
    546: "1 2 3",
    549: "1 2 3 4",
    550: "0 1 2",
    552: "1 2",
    559: "0 1 2 3 4",
    560: "0 1 2 3 4 5",
    567: "1 99",
    581: "1 2 3 4 6 7 8",
    582: "1 2 3 4",
    585: "1 2 3 4 5 6 7 8",
    589: "0 1 2",
    590: "0 1 2",
    591: "0 1",
    635: "B C E F H I L M 1 2 3 4 5 9",
    638: "0 1",
    658: "1 2 3 4 5 6 7 8 9 10 99",
    660: "1 2 3 4 5 99",
    668: "1 2",
    690: "1 2 4 5",
    692: "1 2 3 4 5 6 7 8 9 10",
    775: "0 1 2",
    788: "1 2 3 4",
    803: "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26",
    814: "0 1 2 3",
    815: "0 1 2 3",
    827: "0 1",
    835: "0 1",
    836: "0 1 2 3",
    837: "0 1 2",
    838: "1 2",
    840: "1 2 3 4",
    841: "0 1",
    842: "0 1 2 3",
    843: "0 1 2",
    844: "1 2",
    846: "1 2 3 4",
    847: "1 2 3",
    851: "1 2 3",
    854: "0 1",
    865: "1 2 3 4 99",
    871: "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 99",
    875: "1 2 99",
    891: "0 1 2",
    919: "0 1 2 3",
    8000: "O N",
}
