# When the controller starts, its tags may be those of an older project. So the module has to send its settings back,
# and they are compared with CONFIG. If they differ or do not come, ModuleStamp is cleared, and reread.yaml restarts it.

types:
  UTIL:
    members:
      Confirming: BOOL | The controller has started, and data waits until the module's settings are known to be CONFIG

locals:
  Confirming: BOOL | The module's settings have yet to be compared with CONFIG
  SentBack: BOOL | The module has sent its settings since the controller started
  AskToConfirm: BOOL | The request for those settings has yet to be sent
  ConfirmAwaited: BOOL | Its reply is awaited
  ConfirmFailed: BOOL | It was not sent or not answered
  ConfirmBlocks: DINT | The blocks that have come while Confirming was on
  NextRow: DINT | The first command that has yet to be compared
  Wanted: DINT[40] | A piece of CONFIG
  Held: DINT[40] | The same piece of READBACK

parts:
  confirm:
    source: MVI56-MCM manual (2008), p. 97; the limit is ours
    assumed: >-
      The module sends its settings back as it got them. If it does not, it is restarted whenever the controller
      goes to Run.
    rungs:
      - say: >-
          In the first scan, ask the module for its settings. An unchanged count of blocks is no proof that it still
          has them, as that count has 16 bits and the input data may be old.
        do: >-
          XIO(Running) OTU(Confirming) EQU(Mvi.UTIL.ModuleStamp,Mvi.UTIL.LogicStamp) XIO(OldTags)
          OTL(Confirming) OTL(AskToConfirm) OTU(ConfirmFailed) OTU(SentBack) CLR(ConfirmBlocks)
      - say: Jump over the next rungs unless the module's settings are being confirmed.
        do: XIO(Confirming) OTU(AskToConfirm) JMP(Confirmed)
      - say: Meanwhile hold every CommOk off, let requests replace any write block, and count the blocks.
        do: OTL(Mvi.UTIL.Restarted) FLL(0,Displaced[0],{id_count}) XIC(Heard) ADD(ConfirmBlocks,1,ConfirmBlocks)
      - say: Give up if the settings do not come, or take several times as many blocks as they should.
        do: >-
          [XIC(ConfirmFailed) XIO(AskToConfirm) XIO(SentBack), XIC(Silence.DN), GRT(ConfirmBlocks,300),
           XIC(OldTags), EQU(WriteID,9000)] CLR(Mvi.UTIL.ModuleStamp)
      - say: The read-back starts with block -9000.
        do: XIC(Heard) EQU(ReadID,-9000) OTL(SentBack) CLR(NextRow)
      - say: Once ordinary blocks come again, compare a part of READBACK with CONFIG at each.
        do: "[XIO(SentBack), XIO(Heard), LES(ReadID,-1), GRT(ReadID,{last_id}), LES(NextRow,0)] JMP(RowsCompared)"
      - use: compare-piece
        with: {what: the module's own settings, name: ModDef, piece: ModDef, length: "EQU(NextRow,0) MOV(3,Length)"}
      - use: compare-port
        with: {port: 1}
      - use: compare-port
        with: {port: 2}
      - say: After the last command, the settings are confirmed.
        do: >-
          ADD(NextRow,10,NextRow)
          [GEQ(NextRow,Mvi.CONFIG.Port1.CmdCount) GEQ(NextRow,Mvi.CONFIG.Port2.CmdCount), GEQ(NextRow,{commands})]
          OTU(Confirming)
      - say: With other settings, or none known, the module is restarted below.
        do: LBL(RowsCompared) NEQ(Mvi.UTIL.ModuleStamp,Mvi.UTIL.LogicStamp) OTU(Confirming)
      - say: Show whether the settings are still being confirmed.
        do: LBL(Confirmed) XIC(Confirming) OTE(Mvi.UTIL.Confirming)

  compare-port:
    rungs:
      - use: compare-piece
        with:
          what: the settings of port {port}
          name: Port{port}
          piece: Port{port}
          length: EQU(NextRow,0) MOV(14,Length)
      - use: compare-piece
        with:
          what: up to ten commands of port {port}
          name: List{port}
          piece: Port{port}MasterCmd[NextRow]
          length: >-
            MOV(Mvi.CONFIG.Port{port}.CmdCount,Length)
            [GRT(Length,{commands}) MOV({commands},Length), SUB(Length,NextRow,Length),
             GRT(Length,10) MOV(10,Length), MUL(Length,4,Length)]

  # `length` sets Length to the number of DINTs in `piece`, or leaves it at 0.
  # ModDef has 3, a port 14, and a command 4.
  compare-piece:
    source: ours
    rungs:
      - say: Copy {what}, from CONFIG and from READBACK.
        do: >-
          CLR(Length) {length} GRT(Length,0)
          COP(Mvi.CONFIG.{piece},Wanted[0],Length) COP(Mvi.READBACK.{piece},Held[0],Length)
      - say: If the copies differ, the module holds other settings.
        do: >-
          LBL(Compare{name}) GRT(Length,0) SUB(Length,1,Length)
          [NEQ(Wanted[Length],Held[Length]) CLR(Mvi.UTIL.ModuleStamp), JMP(Compare{name})]

  own-requests:
    source: MVI56-MCM manual (2008), p. 97
    rungs:
      - use: request
        with:
          what: Read-back at the controller's start
          layout: The ID is -9000.
          kind: 20
          trigger: AskToConfirm
          pending: ConfirmAwaited
          failed: ConfirmFailed
          identify: MOV(-9000,RequestID)

  spare-turn:
    source: ours
    rungs:
      - say: Send empty blocks until the module's settings are confirmed.
        do: XIC(Confirming) OTE(StandIn)
