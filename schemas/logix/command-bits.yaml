# Modules with a bit for each command: 30 clients of 16 commands. A write goes out only once its data is in the module.
#
# The AOI counts the deliveries of each write block. The rungs around the call (command_bits.c) know which
# commands a block feeds, and set ReadyCmdBits and DueCmdBits. The module's own file puts Offered into its blocks,
# and gives last_status_id, the highest ID of a read block that has the module's counters.

types:
  UTIL:
    members:
      Delivered: SINT[{id_count}] | How often each write block has been sent since Restarted, up to 2
      WriteBlock: INT | The write block that was filled last. The rungs of on-change writes clear it.
      ClientsToSearch: INT | How many more elements of DueCmdBits the AOI will look at
      ChangeClients: INT | How many elements of DueCmdBits are in use
      AllReady: BOOL | No write waits for its data
      DataLost: BOOL | The module has restarted, or may have. The rungs of on-change writes clear it.
      NewDelivery: BOOL | Delivered has changed since ReadyCmdBits was worked out
      OldCommands: BOOL | The module has not shown that it has the newest commands, so every CommOk is off
      StatusWord: DINT | The database word at which the module's status block was last found, or -1
      StatusCount: DINT | The latest value of the word where that block should start, or 0
      ReadyCmdBits: INT[30] Binary | Off for a write whose data has yet to reach the module. Masks WriteCmdBits.
      DueCmdBits: INT[30] Binary | On-change writes that wait to be sent

locals:
  Offered: DINT[15] | The bits that the module gets, two clients to an element
  Ready: DINT[15] | ReadyCmdBits, likewise
  ChangeClient: DINT | The client whose on-change writes are being sent
  ChangeBits: DINT | That client's writes that have yet to be sent
  ChangeIndex: DINT | The index of the write that was sent last
  ChangeMask: DINT | Its bit
  ChangeStamp: DINT | The stamp of the configuration that those writes belong to
  Unsure: BOOL | The exchange was broken off, and the module's counters have not come since
  SureCount: DINT | The module's count of read blocks before that

parts:
  choose-bits:
    assumed: >-
      A command runs only while its bit is on. Which bits are on between the module's start and the first that it
      gets from the ladder is unknown, so it may send a write with zeros in that time.
    rungs:
      - say: Jump over the next rungs unless the exchange has been interrupted.
        do: XIO(Interrupted) XIO(Mvi.UTIL.Restarted) XIO(Unsure) MOV(LastCount,SureCount) JMP(Offer)
      - say: While the exchange is interrupted, it cannot be known whether the module has kept its data.
        do: XIO(Mvi.UTIL.Restarted) XIO(NewBlock) JMP(Withhold)
      - say: An import may have put any number into a local tag, and an index out of range stops the controller.
        do: "[LES(ChangeClient,0), GRT(ChangeClient,29)] CLR(ChangeClient) CLR(ChangeStamp)"
      - say: On-change writes that were about to be sent have to wait for their data again.
        do: >-
          XIC(Mvi.UTIL.Restarted) OTL(Unsure) OTL(Mvi.UTIL.NewDelivery)
          [XIO(OldTags) {is_current} OR(Mvi.UTIL.DueCmdBits[ChangeClient],ChangeBits,Offset) {due_again},
           CLR(ChangeBits)]
      - say: >-
          The module still has its data if its count of blocks goes on from where it was. A count near 0 proves
          nothing, as a restart leads there too.
        do: >-
          XIC(Unsure) XIC(NewBlock) XIC(Running) LIM(-1,ReadID,{last_status_id}) OTU(Unsure)
          ADD({area1_read_blocks},8,Length) SUB(LastCount,SureCount,Offset)
          [[LES(Offset,1), GRT(Offset,Length), GEQ(LastCount,0) LEQ(SureCount,Length)]
           GRT(Mvi.UTIL.ChangeClients,0) OTL(Mvi.UTIL.DataLost),
           MOV(LastCount,SureCount)]
      - say: >-
          A restarting module loses its database. It may act on the output data as it finds it, so send no command bits.
        do: >-
          LBL(Withhold) [XIC(Interrupted), XIC(Mvi.UTIL.Restarted)] OTU(Mvi.UTIL.AllReady)
          FLL(0,Mvi.UTIL.Delivered[0],{id_count}) FLL(0,Mvi.UTIL.ReadyCmdBits[0],30) FLL(0,Offered[0],15)
          JMP(Chosen)
      - say: Start from the command bits that the program has set.
        do: LBL(Offer) CPS(Mvi.CONTROL.WriteCmdBits[0],Offered[0],15) XIC(Mvi.UTIL.AllReady) JMP(Chosen)
      - say: Leave out those of writes that are not ready.
        do: >-
          COP(Mvi.UTIL.ReadyCmdBits[0],Ready[0],15)
          AND(Offered[0],Ready[0],Offered[0]) AND(Offered[1],Ready[1],Offered[1])
          AND(Offered[2],Ready[2],Offered[2]) AND(Offered[3],Ready[3],Offered[3])
          AND(Offered[4],Ready[4],Offered[4]) AND(Offered[5],Ready[5],Offered[5])
          AND(Offered[6],Ready[6],Offered[6]) AND(Offered[7],Ready[7],Offered[7])
          AND(Offered[8],Ready[8],Offered[8]) AND(Offered[9],Ready[9],Offered[9])
          AND(Offered[10],Ready[10],Offered[10]) AND(Offered[11],Ready[11],Offered[11])
          AND(Offered[12],Ready[12],Offered[12]) AND(Offered[13],Ready[13],Offered[13])
          AND(Offered[14],Ready[14],Offered[14])
      - say: End of the command bits.
        do: LBL(Chosen) NOP()

  transmitted:
    source: ours
    rungs:
      - say: >-
          Count the block. A module that has just started may miss an answer, so its data counts as delivered only
          when it is sent for the second time.
        do: >-
          GRT(AnswerID,0) XIC(Heard) MOV(AnswerID,Mvi.UTIL.WriteBlock) LES(Mvi.UTIL.Delivered[Slot],2)
          ADD(Mvi.UTIL.Delivered[Slot],1,Mvi.UTIL.Delivered[Slot]) OTL(Mvi.UTIL.NewDelivery)

  # On-change writes are disabled commands, which go out one at a time as requests of kind 20.
  own-requests:
    source: MVI56E-MNETCR manual, 5.2.2, Command Control Blocks
    assumed: A command that is sent by command control leaves its code in the command error list.
    rungs:
      - say: "On-change writes: jump over these rungs if there are none to send."
        do: LEQ(Mvi.UTIL.ClientsToSearch,0) EQU(ChangeBits,0) NEQ(Finished,20) JMP(ChangesSent)
      - say: A write that the module has not queued is due again.
        do: >-
          EQU(Finished,20) XIO(OldTags) {is_current} [XIC(Lost), EQU(Received[{data_at}],0)]
          OR(Mvi.UTIL.DueCmdBits[ChangeClient],ChangeMask,Offset) {due_again}
      - say: Finish with one client before the next, and start with none before it is clear what the module has lost.
        do: >-
          [NEQ(ChangeBits,0), EQU(Request,20), LEQ(Mvi.UTIL.ClientsToSearch,0), XIC(Unsure), XIC(Mvi.UTIL.DataLost)]
          JMP(Searched)
      - say: To keep the scan short, look at two clients, or at eight where the block is a reply and has no points.
        do: MOV(2,Length) XIC(Replied) MOV(8,Length)
      - say: Go on to the next client.
        do: >-
          LBL(NextClient) ADD(ChangeClient,1,ChangeClient)
          [GEQ(ChangeClient,Mvi.UTIL.ChangeClients), GRT(ChangeClient,29)] CLR(ChangeClient)
      - say: Stop at a client with writes that are due and ready.
        do: >-
          AND(Mvi.UTIL.DueCmdBits[ChangeClient],Mvi.UTIL.ReadyCmdBits[ChangeClient],ChangeBits)
          SUB(Mvi.UTIL.ClientsToSearch,1,Mvi.UTIL.ClientsToSearch) SUB(Length,1,Length)
          EQU(ChangeBits,0) GRT(Length,0) JMP(NextClient)
      - say: It may be that no client has any.
        do: EQU(ChangeBits,0) JMP(ChangesSent)
      - say: Take that client's writes that are due and ready.
        do: >-
          AND(ChangeBits,65535,ChangeBits) NOT(ChangeBits,Offset) AND(Mvi.UTIL.DueCmdBits[ChangeClient],Offset,Offset)
          BTD(Offset,0,Mvi.UTIL.DueCmdBits[ChangeClient],0,16) MOV(1,ChangeMask) CLR(ChangeIndex)
          MOV(Mvi.UTIL.LogicStamp,ChangeStamp)
      - say: Wait until a request may be sent.
        do: LBL(Searched) [EQU(ChangeBits,0), XIO(TurnOpen), XIC(Answered), GEQ(LastTurn,20)] JMP(ChangesSent)
      - say: Find the next of those writes.
        do: >-
          LBL(NextChange) AND(ChangeBits,ChangeMask,Offset) EQU(Offset,0) MUL(ChangeMask,2,ChangeMask)
          ADD(ChangeIndex,1,ChangeIndex) JMP(NextChange)
      - say: Send it by command control. Word 1 is the client, and word 2 the index.
        do: >-
          MOV(5001,RequestID) MOV(RequestID,LowestReply) MOV(RequestID,Answer[0]) MOV(ChangeClient,Answer[1])
          MOV(ChangeIndex,Answer[2]) SUB(ChangeBits,ChangeMask,ChangeBits)
          MOV(20,Request) MOV(20,LastTurn) OTL(Holding) OTL(Answered)
      - say: End of the on-change writes.
        do: LBL(ChangesSent) NOP()

values:
  is_current: EQU(ChangeStamp,Mvi.UTIL.LogicStamp)
  # Stores the client's new word of due writes, which is in Offset.
  due_again: >-
    BTD(Offset,0,Mvi.UTIL.DueCmdBits[ChangeClient],0,16) MOV(Mvi.UTIL.ChangeClients,Mvi.UTIL.ClientsToSearch)
